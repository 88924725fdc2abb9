horizon: 1
sets:
  k: 0..29
policy:
  retention: 0..10
random:
  n: poisson(3)
  claim[k]: exponential(5)
minimize: sum(min(claim[k], retention) for k if k < n) - retention
