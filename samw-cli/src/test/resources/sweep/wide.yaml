# Each period has billions of candidates, of which few meet the condition. The means meet it, so they are best.
horizon: 4
constants:
  first: [20, 250, 100, 7]
  second: [200, 30, 100, 280]
  third: [90, 10, 150, 60]
  total: [400, 350, 600, 360]
policy:
  a[t]: 0..300
  b[t]: 0..300
  c[t]: 0..300
  d[t]: 0..300
where: a + b + c + d == total[t]
random:
  shake: normal(0, 2)
minimize: (a - first[t] - shake) ^ 2 + (b - second[t] + shake) ^ 2 + (c - third[t]) ^ 2
