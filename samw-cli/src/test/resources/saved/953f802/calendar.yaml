# The files beside this one hold its fingerprint, so it must never change.
name: Bake to a forecast
horizon: 4
choices:
  baked: 0..6
minimize: 1 + abs(baked - 2 * abs(t - 2))
