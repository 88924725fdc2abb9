# The checkpoints beside this file hold its fingerprint, so it must never change.
name: Three days of bread
horizon: 3
constants:
  mean: [2, 5, 3]
policy:
  s: 0..2
  loaves[t]: 0..6
where: s <= loaves
random:
  demand: integer(0, 2 * mean[t])
minimize: abs(loaves - demand) + abs(s - 1)
track: [demand]
