# The fill rate is 1 - exp(-x / 10), so 30 just misses. What is lost has a long tail.
name: A limit on a ratio
horizon: 1
policy:
  x: 28..34
random:
  demand: exponential(10)
minimize: x
subject_to:
  - total(min(x, demand)) / total(demand) >= 95.03%
