horizon: 20
state:
  x: 10
maximize: x
next:
  x: x * x
