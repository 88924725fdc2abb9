# `1 / (x + a)` flows into the total, which needs no separate finiteness check for it. `min` would
# hide an infinite `2 / x`, so that quotient has one.
horizon: 20
state: {x: 1}
policy: {a: 1..3}
minimize: 1 / (x + a) + min(1, 2 / x)
next: {x: x + a}
