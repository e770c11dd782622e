"""Times a fixed number of iterations of a Python peer: iterate.py KIND FOLDER D K FEW MANY.

Prints the milliseconds an iteration and the objective after MANY iterations.
"""
import sys
import time
import warnings

import numpy as np
from scipy.special import logsumexp
from sklearn.cluster import KMeans
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore")
kind, folder = sys.argv[1:3]
d, k, few, many = map(int, sys.argv[3:7])
rows = np.fromfile(f"{folder}/rows.bin").reshape(-1, d)
means = np.fromfile(f"{folder}/means.bin").reshape(k, d)


def gaussian(iterations):
    identity = {"full": np.tile(np.eye(d), (k, 1, 1)), "tied": np.eye(d), "diag": np.ones((k, d))}
    model = GaussianMixture(k, covariance_type=kind, reg_covar=0, tol=0, max_iter=iterations,
                            init_params="random_from_data",
                            means_init=means, weights_init=np.full(k, 1 / k),
                            precisions_init=identity[kind]).fit(rows)
    return lambda: model.score(rows) * len(rows)


def kmeans(iterations):
    model = KMeans(k, init=means, n_init=1, tol=0, max_iter=iterations, algorithm="lloyd").fit(rows)
    return lambda: -model.inertia_


def bernoulli(iterations):
    def joint(p, weights):
        return rows @ (np.log(p) - np.log1p(-p)).T + np.log1p(-p).sum(axis=1) + np.log(weights)

    p, weights = means, np.full(k, 1 / k)
    for _ in range(iterations):
        scores = joint(p, weights)
        shares = np.exp(scores - logsumexp(scores, axis=1, keepdims=True))
        counts = shares.sum(axis=0)
        p, weights = (shares.T @ rows + 1) / (counts[:, None] + 2), counts / len(rows)
    return lambda: logsumexp(joint(p, weights), axis=1).sum()


def timed(work, argument):
    began = time.perf_counter()
    result = work(argument)
    return 1000 * (time.perf_counter() - began), result


fit = {"kmeans": kmeans, "bernoulli": bernoulli}.get(kind, gaussian)
short, long = zip(*((timed(fit, few), timed(fit, many)) for _ in range(3)))
gap = min(run[0] for run in long) - min(run[0] for run in short)
print(gap / (many - few), long[0][1]())
