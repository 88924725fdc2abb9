# The lost-sales inventory problem, simulated by a program of your own. From the project's root:
#   ./samw solve examples/external/inventory.yaml --exec 'python3 examples/external/inventory.py'
name: Lost-sales inventory, simulated in Python
horizon: 3
constants:
  holding: 3
  shortage: 12
policy:
  S[t]: 0..20 step 5
minimize: result
