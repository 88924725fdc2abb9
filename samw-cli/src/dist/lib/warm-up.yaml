# The launcher solves this once, to learn which classes a run loads.
horizon: 8
constants: {rate: 5}
state: {stock: 0}
policy:
  s: 0..4
  S[t % 2]: 6..12 step 2
where: s < S
choices:
  order: 0..12
action:
  order: if(stock <= s, S - stock, 0)
random:
  demand: poisson(rate)
  price: choice([1, 2])
let:
  left: stock + order - demand
minimize: price * order + max(left, -4 * left)
next:
  stock: max(0, left)
track: [order]
