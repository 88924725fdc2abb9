# A dike of 4.6 is 4 deviations above the mean level, and so floods just too often.
name: A limit on a rare flood
horizon: 1
policy:
  height: 4.4..5 step 0.2
random:
  level: normal(3, 0.4)
minimize: 2 * height
subject_to:
  - probability(level > height) <= 0.000031 margin 0.00002
