horizon: 4
sets:
  i: 0..2
constants:
  rate: [3, 4]
state:
  stock[i]: 0
policy:
  S: 0..9
action:
  order[i]: max(0, S - stock[i])
random:
  demand[i]: poisson(rate[i])
let:
  left[i]: max(0, stock[i] + order[i] - demand[i])
minimize: sum(left)
next:
  stock[i]: left[i]
