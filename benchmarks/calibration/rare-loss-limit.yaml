# The mean loss is 100 - 10 cover, so a cover of 2 just misses. Without the fire every policy passes.
name: A limit on a mean with a rare loss
horizon: 1
policy:
  cover: 0..4
random:
  wear: normal(50, 5)
  fire: bernoulli(1e-6)
minimize: 10 + cover
subject_to:
  - expected(wear + fire * (5 - cover) * 10_000_000) <= 79.9 margin 3
