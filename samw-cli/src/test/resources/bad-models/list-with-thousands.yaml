horizon: 2
constants:
  sales: [1,000, 2,500]
  costs: [900, 1,500]
policy:
  S: 0..20
minimize: S * sales[t] - costs[t]
