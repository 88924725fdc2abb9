# A stake in a Pareto gain of mean 1. With a tail index of 2.5 it has a variance but no skewness;
# below 2 it has no variance either. Each unit of stake is worth 0.11.
name: A heavy tail
horizon: 1
constants:
  index: 2.5
policy:
  stake: 0..1 step 0.5
random:
  size: exponential(1 / index)
let:
  gain: exp(size) * (index - 1) / index
maximize: 10 + stake * (10 * gain - 9.89)
