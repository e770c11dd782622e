"""Times scikit-learn's default fit of a small table, warm: easy.py FILE K SEEDS.

Prints the mean milliseconds and the mean log-likelihood over the seeds.
"""
import sys
import time

import numpy as np
from sklearn.mixture import GaussianMixture

rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, ndmin=2)
k, seeds = int(sys.argv[2]), int(sys.argv[3])
times = []
for _ in range(3):
    began = time.perf_counter()
    fits = [GaussianMixture(k, random_state=seed).fit(rows) for seed in range(seeds)]
    times.append(1000 * (time.perf_counter() - began) / seeds)
print(min(times), len(rows) * np.mean([fit.score(rows) for fit in fits]))
