horizon: 3
constants:
  holding: 3
state:
  stock: 5
policy:
  S: 0..20 step 5
action:
  order: lag(demand, S - 1)
random:
  demand: poisson(8)
let:
  left: stock + order - demand
minimize: holding * abs(left)
next:
  stock: max(0, left)
