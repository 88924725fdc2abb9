# The quantile is 10 log(10) / x, so 4.6 just misses.
name: A limit on a quantile
horizon: 1
policy:
  x: 4.4..5 step 0.1
random:
  work: exponential(10)
minimize: x
subject_to:
  - quantile(work / x, 90%) <= 5 margin 0.1
