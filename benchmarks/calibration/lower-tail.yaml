# The best cable breaks on one path in 810,000. The next thinner costs 1.1 tolerances more.
name: The thickness of a cable
horizon: 1
policy:
  thickness: 2..5
random:
  strength: weibull(4, 100)
minimize: 3 * thickness + 620_000 * (thickness * strength < 10)
