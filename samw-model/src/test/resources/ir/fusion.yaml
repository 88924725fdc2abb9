# The three arrays and both sums share one loop, and no intermediate array is stored.
horizon: 10
sets: {i: 0..19}
state:
  stock[i]: 0
policy:
  S[i]: 0..9
random:
  demand[i]: poisson(3)
let:
  level[i]: max(stock[i], S[i])
  sold[i]: min(level[i], demand[i])
  left[i]: level[i] - sold[i]
maximize: 5 * sum(sold) - sum(left)
next:
  stock[i]: left[i]
