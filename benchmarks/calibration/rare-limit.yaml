# The best policy would fail on one path in 1,000, which is just too often.
name: A limit on a rare event
horizon: 1
policy:
  x: 4..12 step 2
random:
  u: uniform(0, 1)
maximize: x
subject_to:
  - probability(u < x / 10000) <= 0.00098 margin 0.00018
