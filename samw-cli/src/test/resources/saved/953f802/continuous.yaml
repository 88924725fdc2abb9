# The files beside this one hold its fingerprint, so it must never change.
name: Two targets
horizon: 200
policy:
  x: 0..10 real
  y: 0..10 real
random:
  noise: normal(0, 1)
minimize: 1 + (x + noise - 3) ^ 2 + (y - 8) ^ 2
