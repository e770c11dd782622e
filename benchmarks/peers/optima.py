"""Fits full covariances with scikit-learn: optima.py FILE K SEEDS.

Prints one fit a line (log-likelihood, weights, means, covariances): the default for each seed, then
ten starts with a tight tolerance for each seed.
"""
import sys
import warnings

import numpy as np
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore")
rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, ndmin=2)
for options in ({}, {"n_init": 10, "tol": 1e-7, "max_iter": 2000}):
    for seed in range(int(sys.argv[3])):
        model = GaussianMixture(int(sys.argv[2]), random_state=seed, **options).fit(rows)
        print(model.score(rows) * len(rows), *model.weights_, *model.means_.ravel(),
              *model.covariances_.ravel())
