"""A simulator for `samw --exec`: one line of JSON in, one number out."""

import json
import random
import sys


def cost(policy, constants, rng):
    stock, total = 5, 0
    for level in policy["S"]:
        left = max(stock, level) - rng.choice([0, 5, 10, 15, 20])
        stock = max(0, left)
        total += constants["holding"] * stock + constants["shortage"] * max(0, -left)
    return total


for line in sys.stdin:
    request = json.loads(line)
    # All randomness comes from the request's seed, which gives common random numbers.
    rng = random.Random(request["seed"])
    print(cost(request["policy"], request["constants"], rng), flush=True)
