horizon: 3
state: {x: 0.5}
minimize: sum(k for k in 1..3 step x)
