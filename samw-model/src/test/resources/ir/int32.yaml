# The period loop runs on Int32 lanes, with a range check on `stock` and none on the total.
horizon: 100
warmup: 10
state: {stock: 0}
policy: {s: 0..20, S: 20..40}
random: {demand: poisson(10)}
let: {level: "if(stock <= s, S, stock) - demand"}
minimize: max(0, level) + 9 * max(0, -level)
next: {stock: level}
