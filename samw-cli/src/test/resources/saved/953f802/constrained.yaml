# The files beside this one hold its fingerprint, so it must never change.
name: Bread and cake under a constraint
horizon: 1
sets:
  item: [bread, cake]
constants:
  top[item]: {bread: 9, cake: 4}
policy:
  baked[item]: 0..9
random:
  demand[item]: integer(0, top[item])
let:
  short: demand[bread] > baked[bread]
minimize: sum(abs(baked[item] - demand[item]) for item)
outcomes:
  shortage: probability(short)
subject_to: [shortage <= 25%]
