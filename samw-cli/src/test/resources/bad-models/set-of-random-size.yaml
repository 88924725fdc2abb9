horizon: 1
sets:
  k: 0..n - 1
policy:
  retention: 0..10
random:
  n: poisson(3)
  claim[k]: exponential(5)
minimize: sum(min(claim[k], retention) for k) - retention
