"""Two of the examples in NumPy. Prints each one's periods per second and its best mean.

All policies advance together on common paths, as arrays of policies by paths that fit in the
cache, and the arithmetic is done in place.
"""

import time

import numpy as np

PATHS = 8
SECONDS = 1.5


def reorder_point(rng):
    pairs = [(s, S) for s in range(64) for S in range(s + 1, 129)]
    s, S = np.array(pairs, dtype=float).T
    stock = np.zeros((PATHS, len(s)))
    cost = np.zeros_like(stock)
    for t, demand in enumerate(rng.poisson(10, (500, PATHS, 1)).astype(float)):
        orders = stock <= s
        np.copyto(stock, S, where=orders)
        stock -= demand
        if t >= 100:
            cost += 64.0 * orders
            cost += np.maximum(stock, -9 * stock)
    return cost / 400, 500


def flow_line(rng):
    lines = [(b, r1, r2) for b in range(1, 20) for r1 in range(1, 19) for r2 in range(1, 20 - r1)]
    buffer2, rate1, rate2 = np.array(lines).T
    means = 1 / np.array([rate1, rate2, 20 - rate1 - rate2])[:, :, None]
    work = rng.standard_exponential((2050, 3, 1, PATHS))
    every = np.arange(len(lines))
    past2, past3 = np.zeros((2, 32, len(lines), PATHS))
    one, two, three = np.zeros((3, len(lines), PATHS))
    for t in range(2050):
        one += work[t, 0] * means[0]
        np.maximum(one, past2[(t - buffer2) % 32, every], out=one)
        np.maximum(two, one, out=two)
        two += work[t, 1] * means[1]
        np.maximum(two, past3[(t - 20 + buffer2) % 32, every], out=two)
        np.maximum(three, two, out=three)
        three += work[t, 2] * means[2]
        past2[t % 32], past3[t % 32] = two, three
        if t == 1999:
            start = three.copy()
    return (50 / (three - start)).T, 2050


def measure(name, model, best):
    rng = np.random.default_rng(1)
    begun, periods, means = time.perf_counter(), 0, []
    while time.perf_counter() - begun < SECONDS:
        values, horizon = model(rng)
        means.append(values.mean(axis=0))
        periods += values.size * horizon
    print(name, periods / (time.perf_counter() - begun), best(np.mean(means, axis=0)))


measure("reorder-point", reorder_point, np.min)
measure("flow-line", flow_line, np.max)
