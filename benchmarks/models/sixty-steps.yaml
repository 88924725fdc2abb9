# A large model, to show that speed has no cliff: 15 state variables and 60 steps.
# Each of 15 stores in a line orders up to a target, and passes half of what it cannot serve to the next.
name: Fifteen stores in a line
horizon: 200
average: true
sets:
  i: 0..14
state:
  stock[i]: 10
policy:
  target: 5..44
  cap: 5..29
random:
  demand: poisson(6)
  surge: exponential(2)
let:
  order[i]: min(cap, max(0, target + (i + 1) - stock[i]))
  wanted[i]: >
    demand * ((11 + i) / 10)
    + if(i == 0, surge, 0.5 * max(0, wanted[i - 1] - (stock[i - 1] + order[i - 1])))
  sold[i]: min(stock[i] + order[i], wanted[i])
  missed[i]: wanted[i] - sold[i]
minimize: sum(if(order[i] > 0, 3, 0) + 0.2 * stock[i] + 4 * missed[i] for i)
next:
  stock[i]: stock[i] + order[i] - sold[i]
