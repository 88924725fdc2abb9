# The claim has a mean of 2 and no variance. Most samples understate it, and favour keeping it all.
name: Reinsurance of a heavy tail
horizon: 1
constants:
  shape: 1.5
policy:
  ceded: [0, 0.5]
random:
  claim: pareto(shape, 2 * (shape - 1) / shape)
minimize: 8.11 + (1 - ceded) * claim + 1.78 * ceded
