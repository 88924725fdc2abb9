# The sum of the two loads has a variance of 3.2, and passes the best capacity at 5 deviations.
name: Two correlated loads on one line
horizon: 1
policy:
  capacity: 8..10
random:
  north: normal(0, 1)
  south: normal(0, 1)
correlation: [[north, south, 0.6]]
minimize: 5.4 + 0.5 * capacity + 168_000 * (north + south > capacity)
