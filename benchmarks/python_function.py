"""A Python function under samw.minimize, beside a bare loop that makes the same generators.

The functions are as cheap as can be, so that samw's own cost shows. Java's start is included.
Usage: python benchmarks/python_function.py [SIMULATIONS], with the package installed.
"""

import os
import sys
import time
import warnings

import numpy as np

import samw


def number(policy, rng):
    return 10 + (policy["x"] - 0.3 + rng.normal()) ** 2


def responses(policy, rng):
    miss = policy["x"] - 0.3 + rng.normal()
    return {"cost": 10 + miss**2, "over": miss > 0}


def bare(f, count):
    policy = {"x": 0.5}
    for seed in range(count):
        f(policy, np.random.default_rng(seed))


def timed(work):
    """Returns the result, the wall time, and the processor time of Python and Java together."""
    wall, processor = time.perf_counter(), sum(os.times()[:4])
    result = work()
    return result, time.perf_counter() - wall, sum(os.times()[:4]) - processor


def compare(name, f, policy, budget):
    result, wall, processor = timed(
        lambda: samw.minimize(f, policy, budget=budget, tolerance=1e-4, progress=False)
    )
    count = result.work["paths"]
    _, bare_wall, bare_processor = timed(lambda: bare(f, count))
    print(
        f"{name}, by {result.method}: {count:,} simulations in {wall:.1f} s against"
        f" {bare_wall:.1f} s, which is {bare_wall / wall:.2f} of the bare loop's speed"
        f" ({bare_processor / processor:.2f} by processor time)"
    )


if __name__ == "__main__":
    simulations = int(sys.argv[1]) if sys.argv[1:] else 500_000
    warnings.simplefilter("ignore", samw.SamwWarning)
    listed = {"x": np.linspace(0, 1, 21)}
    compare("A list of candidates", number, listed, simulations)
    compare("A real parameter", number, {"x": samw.real(0, 1)}, simulations)
    compare("A dict of responses", responses, listed, simulations)
    compare("A short run", number, listed, simulations // 25)
