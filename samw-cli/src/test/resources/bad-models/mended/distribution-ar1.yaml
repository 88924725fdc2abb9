horizon: 4
state:
  level: 100
random:
  shock: normal(0, 5)
minimize: level
next:
  level: 100 + 0.8 * (level - 100) + shock
