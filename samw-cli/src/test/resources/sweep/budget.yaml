# Ten wishes exceed one budget. By Lagrange, each is cut by 12 / weight.
horizon: 1
policy:
  a: 0..100
  b: 0..100
  c: 0..100
  d: 0..100
  e: 0..100
  f: 0..100
  g: 0..100
  h: 0..100
  i: 0..100
  j: 0..100
where: a + b + c + d + e + f + g + h + i + j <= 300
random:
  wish_a: normal(17, 3)
  wish_b: normal(86, 3)
  wish_c: normal(16, 3)
  wish_d: normal(42, 3)
  wish_e: normal(45, 3)
  wish_f: normal(13, 3)
  wish_g: normal(65, 3)
  wish_h: normal(22, 3)
  wish_i: normal(14, 3)
  wish_j: normal(46, 3)
minimize: >
  1 * (a - wish_a) ^ 2
  + 2 * (b - wish_b) ^ 2
  + 3 * (c - wish_c) ^ 2
  + 6 * (d - wish_d) ^ 2
  + 1 * (e - wish_e) ^ 2
  + 2 * (f - wish_f) ^ 2
  + 3 * (g - wish_g) ^ 2
  + 6 * (h - wish_h) ^ 2
  + 1 * (i - wish_i) ^ 2
  + 2 * (j - wish_j) ^ 2
