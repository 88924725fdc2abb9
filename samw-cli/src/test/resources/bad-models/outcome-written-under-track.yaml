horizon: 4
constants:
  history: [3, 5, 4, 8]
state:
  stock: 0
policy:
  S: 0..9
action:
  order: max(0, S - stock)
random:
  demand: poisson(5)
let:
  sold: min(demand, stock + order)
minimize: stock
next:
  stock: stock + order - sold
track: [total(sold) / total(demand)]
