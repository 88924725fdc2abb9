# The model of benchmarks/arrays.cc: products that share a truck, with one target for them all.
name: Products that share a truck
horizon: 60
warmup: 8
average: true
sets:
  i: 0..n - 1
constants:
  n: 10
  rate[i]: 3 + (7 * i) % 18
  margin[i]: 1 + (3 * i) % 8
  truck: ceil(1.05 * sum(rate))
state:
  stock[i]: 0
policy:
  S: 0..60
action:
  want[i]: max(0, S - stock[i])
  order[i]: floor(want[i] * min(1, truck / max(1, sum(want))))
random:
  demand[i]: poisson(rate[i])
let:
  sold[i]: min(stock[i] + order[i], demand[i])
  left[i]: stock[i] + order[i] - sold[i]
maximize: sum(margin[i] * sold[i] - 0.2 * left[i] for i)
next:
  stock[i]: left[i]
