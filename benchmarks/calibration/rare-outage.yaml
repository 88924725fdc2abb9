# 10,000 policies over 200 periods, where one path in 50,000 has an outage. A backup saves 1.1
# tolerances.
name: A rare outage in a large set
horizon: 200
average: true
policy:
  staff: 1..100
  spares: 1..50
  backup: [0, 1]
random:
  running: uniform(0, 16)
  outage: bernoulli(1e-7)
let:
  misfit: 0.5 * abs(staff - 37) + 0.5 * abs(spares - 12)
minimize: running + misfit + backup + outage * if(backup, 10_000_000, 21_100_000)
