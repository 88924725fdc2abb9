# Four weeks of steak orders from a sales history. What is not sold on its second day is thrown away.
# The history is generated, not real: 26 weeks of rounded gamma draws, busiest on Saturdays.
name: Steak for a restaurant
horizon: 28
average: true
data:
  sales:
    file: restaurant-generated.csv
    column: steak
constants:
  waste: 4
  missed: 9
  cooling: 0.3
state:
  old: 0
policy:
  friday: 20..70 step 2
  saturday: 20..90 step 2
  other: 10..50 step 2
action:
  # The history starts on a Friday, and so does period 0.
  order: max(0, if(t % 7 == 0, friday, if(t % 7 == 1, saturday, other)) - old)
random:
  demand: seasonal(sales, 7)
let:
  wanted_fresh: max(0, demand - old)
  kept: max(0, order - wanted_fresh)
minimize: waste * max(0, old - demand) + missed * max(0, wanted_fresh - order) + cooling * kept
next:
  old: kept
