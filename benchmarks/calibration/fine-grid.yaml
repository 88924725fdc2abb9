# The limit falls between two of many close policies, and each step is worth two tolerances.
name: A fine grid against a limit
horizon: 1
policy:
  x: 0.48..0.52 step 0.001
random:
  error: normal(0, 0.05)
  noise: normal(0, 1)
minimize: 200 * x - 90 + x * noise
subject_to:
  - expected(x + error) >= 0.5001 margin 0.0009
