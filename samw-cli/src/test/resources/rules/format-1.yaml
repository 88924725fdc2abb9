horizon: 6
warmup: 1
average: true
state: {stock: 0}
policy: {q: 0..9}
action: {order: q}
choices: {order: 0..12}
random: {demand: 'integer(0, 9)'}
let: {left: stock + order - demand}
minimize: max(left, -3 * left)
next: {stock: left}
