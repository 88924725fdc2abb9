# On 999 paths in a thousand, every policy has the same cost. Each step of cover saves 0.11.
name: Policies that differ on one path in a thousand
horizon: 1
policy:
  cover: 0..4
random:
  usual: uniform(0, 20)
  accident: bernoulli(0.001)
minimize: usual + accident * 110 * (4 - cover)
