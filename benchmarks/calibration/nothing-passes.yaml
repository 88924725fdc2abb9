# Every policy fails too often, three of them only just, and each by chance of its own.
name: No policy meets the limit
horizon: 1
policy:
  x: 2..7
random:
  u: uniform(0, 1)
minimize: 10 + x
subject_to:
  - probability((u + x / 10) % 1 < if(x < 5, 0.0502, 0.06)) <= 5% margin 0.5%
