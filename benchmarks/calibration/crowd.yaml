# One policy is 1.1 tolerances ahead of 1,999 others. Each has noise of its own, with mean 0:
# the fraction of a whole multiple of a uniform number is uniform too.
name: Thousands just outside the tolerance
horizon: 1
policy:
  k: 10001..12000
random:
  u: uniform(0, 1)
maximize: 10 + 0.11 * (k == 11234) + 17 * (k * u - floor(k * u) - 0.5)
