# Output is held down by a plant that is bought once, and by a crew that repeats every three days.
horizon: 12
constants:
  orders: [70, 20, 45, 85, 30, 40, 90, 15, 60, 80, 35, 55]
policy:
  plant: 0..100
  crew[t % 3]: 0..20
  output[t]: 0..100
where: output <= plant and output <= 5 * crew
random:
  demand: normal(orders[t], 2)
minimize: 3 * plant + 20 * crew + (output - demand) ^ 2
