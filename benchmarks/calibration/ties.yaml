# Policies 1 to 10 have the same values on every path. Policies 11 to 20 tie with them on average,
# each with noise of its own, and the last ten cost 1.1 tolerances more.
name: Exact ties
horizon: 1
policy:
  k: 1..30
random:
  u: uniform(0, 1)
let:
  turns: (100 + max(k, 10)) * u
minimize: 10 + 0.11 * (k > 20) + 30 * (turns - floor(turns) - 0.5)
