# Three fare classes book in turn, the cheapest first. How many seats should be kept for those still to come?
# One period is one class. Dynamic programming gives 54 and then 16 seats, for 22,675.58.
name: Selling seats in fare classes
horizon: 3
constants:
  fare: [120, 250, 600]
  requests: [80, 35, 15]
  cabin: 100
state:
  seats: cabin
policy:
  protect[t]: 0..80
# There is nobody to keep seats for after the last class.
where: t < horizon - 1 or protect == 0
action:
  offered: max(0, seats - protect)
choices:
  offered: 0..seats
random:
  demand: poisson(requests[t])
let:
  sold: min(offered, demand)
maximize: fare[t] * sold
next:
  seats: seats - sold
