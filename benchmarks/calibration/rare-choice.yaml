# The rare claim is in the middle of the list, where neither end of a uniform number reaches it.
name: A rare entry in a table of claims
horizon: 1
constants:
  sizes: [2, 10, 3_000_000, 15]
  counts: [500_000, 300_000, 1, 199_999]
policy:
  insure: [0, 1]
random:
  claim: choice(sizes, counts)
minimize: if(insure, 1.89 + min(claim, 1_000_000), claim)
