# The probability of a failure grows with the age, and so depends on the state and the policy.
name: When to replace a machine
horizon: 24
state: {age: 0}
policy:
  life: [4, 6, 8, 12]
action:
  start: if(age >= life, 0, age)
random:
  failure: bernoulli(1e-8 * (start + 1) ^ 2)
minimize: 0.3 + 0.5 * (start == 0) + 246_000 * failure
next: {age: start + 1}
