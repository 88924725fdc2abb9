# Insurance saves 1.1 tolerances, all of it on one path in a million. The deductible keeps the fire
# in the best policy's own value.
name: Insurance against a rare fire
horizon: 1
policy:
  insure: [0, 1]
random:
  upkeep: normal(7.5, 1)
  fire: bernoulli(1e-6)
minimize: upkeep + 1.5 * insure + fire * if(insure, 1_000_000, 2_610_000)
