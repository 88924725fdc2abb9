# A fire on one path in a million adds 1.11 to the mean of the worst 5%, which then just misses.
name: A rare loss inside a tail mean
horizon: 1
policy:
  insure: [0, 1]
random:
  wear: exponential(1)
  fire: bernoulli(1e-6)
minimize: 10 + insure
subject_to:
  - cvar(5 + wear + fire * if(insure, 25_000, 55_500), 95%) <= 10.1 margin 0.2
