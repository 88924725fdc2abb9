# The tail mean is x (1 + log(20)), so 2.5 just misses. A sample tends to understate it.
name: A limit on a tail mean
horizon: 1
policy:
  x: 2.3..2.6 step 0.1
random:
  loss: exponential(1)
maximize: x
subject_to:
  - cvar(x * loss, 95%) <= 9.98 margin 0.2
