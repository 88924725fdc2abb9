horizon: 3
constants:
  holding: 3
state:
  stock: 5
policy:
  S: 0..20 step 5
action:
  order: stock < S && t > 0
random:
  demand: poisson(8)
let:
  left: stock + order - demand
minimize: left ** 2
next:
  stock: left if left > 0 else 0
