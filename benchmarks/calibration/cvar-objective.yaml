# The mean return is 0.04 + 0.04 share, so a half just misses.
name: The least tail risk for a return
horizon: 1
policy:
  share: 0.3..0.8 step 0.05
random:
  stocks: normal(0.08, 0.18)
  bonds: normal(0.04, 0.06)
let:
  gain: share * stocks + (1 - share) * bonds
minimize: cvar(-gain, 95%)
subject_to:
  - expected(gain) >= 0.0601 margin 0.0019
