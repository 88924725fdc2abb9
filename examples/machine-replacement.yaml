# A machine fails more often as it ages, and a breakdown costs five times a planned replacement.
# One period is a month. By the renewal-reward theorem, replacing at 12 months is best: 125.70 a month.
name: When to replace a machine
horizon: 600
warmup: 120
average: true
constants:
  planned: 1000
  breakdown: 5000
  # Lifetimes are Weibull, with this shape and this scale in months.
  shape: 3
  scale: 24
state:
  age: 0
  # How long the machine in place will last. The rule does not look at it.
  life: 0
policy:
  limit: 1..48
action:
  replace: age >= limit
random:
  spare_life: weibull(shape, scale)
let:
  is_new: replace or age == 0
  lasts: if(is_new, spare_life, life)
  older: if(is_new, 1, age + 1)
  fails: older > lasts
minimize: planned * replace + breakdown * fails
next:
  age: if(fails, 0, older)
  life: lasts
track: [replace, fails]
