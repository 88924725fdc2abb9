# The checkpoints beside this file carry its fingerprint, so it must never change.
name: Two days of bread
horizon: 2
policy:
  loaves[t]: 0..4
random:
  demand: integer(0, 4)
minimize: 10 + abs(loaves - demand)
