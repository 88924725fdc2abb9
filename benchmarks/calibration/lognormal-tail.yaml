# A stake in a lognormal gain of mean 1, whose skewness is 414. Each unit of stake is worth 0.11.
name: A lognormal tail
horizon: 1
policy:
  stake: 0..1 step 0.5
random:
  gain: lognormal(-2, 2)
maximize: 10 + stake * (3 * gain - 2.89)
