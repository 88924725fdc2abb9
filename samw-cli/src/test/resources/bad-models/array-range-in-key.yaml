horizon: 1
policy:
  retention: 0..10
random:
  n: poisson(3)
  claim[k in 1..n]: exponential(5)
minimize: sum(min(claim[k], retention) for k in 1..n) - retention
