# The loss begins far in the lower tail of a draw that has no variance.
name: A hedge against a crash
horizon: 1
policy:
  hedge: [0, 1]
random:
  move: student(2)
minimize: 8.5 + hedge + if(hedge, 200, 644) * max(0, -move - 200)
