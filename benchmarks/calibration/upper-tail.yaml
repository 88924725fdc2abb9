# The best dike is 5 deviations above the mean level. The next lower costs 1.1 tolerances more.
name: The height of a dike
horizon: 1
policy:
  height: 4.6..5.4 step 0.2
random:
  level: normal(3, 0.4)
minimize: 2 * height + 164_000 * (level > height)
