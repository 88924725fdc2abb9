# A job takes 10 / crews days on average, with a rare accident on each.
name: A job of random length
horizon: 300
until: done >= 1
state: {done: 0}
policy:
  crews: [1, 2]
random:
  finish: bernoulli(0.1 * crews)
  accident: bernoulli(1e-7)
minimize: 0.9 * crews + accident * if(crews == 1, 1_000_000, 2_220_000)
next: {done: finish}
