"""Prints how many draws a second NumPy makes, for each distribution as a model writes it.

The draws come in arrays that fit in the cache.
"""

import time

import numpy as np

SIZE = 4096
SECONDS = 0.25

rng = np.random.default_rng(1)
DRAWS = {
    "uniform(2,5)": lambda: rng.uniform(2, 5, SIZE),
    "integer(0,9)": lambda: rng.integers(0, 10, SIZE),
    "normal(5,2)": lambda: rng.normal(5, 2, SIZE),
    "lognormal(1,0.5)": lambda: rng.lognormal(1, 0.5, SIZE),
    "exponential(3)": lambda: rng.exponential(3, SIZE),
    "gamma(4,1)": lambda: rng.gamma(4, 1, SIZE),
    "weibull(1.5,1)": lambda: rng.weibull(1.5, SIZE),
    "triangular(1,2,7)": lambda: rng.triangular(1, 2, 7, SIZE),
    "bernoulli(0.3)": lambda: rng.random(SIZE) < 0.3,
    "binomial(20,0.3)": lambda: rng.binomial(20, 0.3, SIZE),
    "poisson(10)": lambda: rng.poisson(10, SIZE),
    "negbinomial(5,10)": lambda: rng.negative_binomial(5, 0.5, SIZE),
    "beta(2,5)": lambda: rng.beta(2, 5, SIZE),
    "pert(1,2,7)": lambda: 1 + 6 * rng.beta(5 / 3, 13 / 3, SIZE),
    "geometric(5)": lambda: rng.geometric(1 / 6, SIZE),
    "gumbel(3,2)": lambda: rng.gumbel(3, 2, SIZE),
    "pareto(3,1)": lambda: rng.pareto(3, SIZE),
    "student(5)": lambda: rng.standard_t(5, SIZE),
}

for name, draw in DRAWS.items():
    start = time.thread_time()
    calls = 0
    while time.thread_time() - start < SECONDS:
        draw()
        calls += 1
    print(name, calls * SIZE / (time.thread_time() - start))
