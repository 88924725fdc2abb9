# The best policy stands alone, and is noisy. The runner-up tops a smooth hill and shares no value
# with it, so once the best is dropped no neighbour brings it back.
name: A best policy far from the runner-up
horizon: 1
policy:
  a: 0..7
  b: 0..7
random:
  noise: normal(0, 20)
maximize: if(a == 6 and b == 1, 10.11 + noise, 10 - abs(a - 2) - abs(b - 5))
