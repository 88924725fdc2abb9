# Two hard kinds at once: the best policy shares no value with the runner-up, and owes its lead of
# 1.1 tolerances to a rare prize.
name: A lone policy with a rare prize
horizon: 1
constants:
  chance: 0.001
policy:
  a: 0..1
  b: 0..1
random:
  win: bernoulli(chance)
maximize: if(a and b, 8.5 + 1.61 * win / chance, 10 - a - b)
