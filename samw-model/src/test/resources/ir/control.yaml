# A ring buffer of 8 slots, a warm-up with its reset, and period loops that can exit early.
horizon: 500
warmup: 5
until: x > 100
state: {x: 0}
policy: {n: 1..6}
random: {step: "uniform(0, 1)"}
minimize: lag(x, n)
next: {x: x + n * step}
