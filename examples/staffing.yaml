# A help desk fixes its rota for a six-hour day. Requests that are not dealt with wait for the next hour.
# Working out the queue's distribution under every rota gives the best: 2, 4, 6, 3, 5 and 2 agents, for 722.55.
name: Staffing a queue by the hour
horizon: 6
constants:
  rate: [6, 14, 20, 11, 15, 5]
  # Requests that one agent deals with in an hour.
  pace: 4
  wage: 30
  # For each request in the queue at the end of an hour, and again for each one left at closing.
  delay: 12
  overnight: 25
state:
  queue: 0
policy:
  agents[t]: 1..7
random:
  arrivals: poisson(rate[t])
let:
  waiting: max(0, queue + arrivals - pace * agents)
minimize: wage * agents + delay * waiting
next:
  queue: waiting
terminal: overnight * queue
track: [waiting]
