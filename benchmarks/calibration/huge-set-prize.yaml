# For 20,000 policies over 5 periods the first round has 2,000 paths, and expects the prize only twice.
name: A rare prize in a huge set
horizon: 5
policy:
  a: 1..200
  b: 1..100
random:
  win: bernoulli(0.0002)
maximize: if(a + b == 300, 1.8 + 3000 * win, (12 - a - b) * 0.2)
