# Option 3 gives up 1 for a prize on one path in a thousand, and is 1.1 tolerances ahead for it.
name: A rare large prize
horizon: 1
policy:
  option: 0..3
random:
  win: bernoulli(0.001)
maximize: if(option == 3, 9 + 1110 * win, 10 - option / 100)
