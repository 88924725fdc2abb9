# Each term is computed at its binding time: `sqrt(S)` once for a policy, `1 + t / 8` in a table,
# and the price and its product with the demand once for all policies. `x - demand` is computed once.
horizon: 20
state: {x: 0, price: 1}
policy: {S: 0..9}
random: {demand: "normal(5, 2)"}
minimize: sqrt(S) * (x - demand) + (1 + t / 8) * price * demand
next: {x: x - demand + S, price: price * 1.01}
