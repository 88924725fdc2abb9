# One policy just misses all ten limits. The next sits exactly on all ten margins, so each of them
# could wrongly drop it.
name: Ten limits at once
horizon: 1
sets:
  i: 0..9
policy:
  x: [19, 19.99, 20.2, 20.4, 20.7, 21]
random:
  error[i]: normal(0, 8)
minimize: x - 10
outcomes:
  level[i]: expected(x + error[i])
subject_to:
  - level >= 20
