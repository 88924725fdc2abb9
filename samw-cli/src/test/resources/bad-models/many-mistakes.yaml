horizn: 3
constants:
  holding: 3
state:
  stock: 5
policy:
  S: 0..20 step 5
action:
  order: max(0, S - stok)
random:
  demand: poisson(-1)
let:
  left: stock + order - demand
minimize: holdng * abs(lft)
next:
  stock: max(0, left)
