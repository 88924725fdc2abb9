# The files beside this one hold its fingerprint, so it must never change.
name: Refill two shelves
horizon: 4
sets:
  item: [bread, cake]
constants:
  target[item]: {bread: 4, cake: 2}
state:
  stock[item]: 0
choices:
  order[item]: 0..4
random:
  demand[item]: integer(0, 2)
minimize: sum(1 + abs(stock[item] + order[item] - target[item]) for item)
next:
  stock[item]: max(0, min(4, stock[item] + order[item]) - demand[item])
