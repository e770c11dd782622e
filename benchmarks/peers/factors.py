"""Times EM for factor analysers in NumPy: factors.py FOLDER D K Q NOISE FEW MANY.

It takes Mixtura's steps from the same start. All components share four matrix products a pass, and
the squared cells are kept between passes. Prints the milliseconds an iteration and the
log-likelihood after MANY iterations.
"""
import sys
import time

import numpy as np

folder = sys.argv[1]
d, k, q = map(int, sys.argv[2:5])
first_noise = float(sys.argv[5])
few, many = map(int, sys.argv[6:8])
rows = np.fromfile(f"{folder}/rows.bin").reshape(-1, d)
squares = rows**2
floors = np.loadtxt(f"{folder}/floors.txt")
n = len(rows)


def principal(vectors, noise):
    """Returns the axes (k, d, q) of the whitened vectors and their squared lengths (k, 1, q)."""
    axes, lengths, _ = np.linalg.svd(vectors / np.sqrt(noise)[..., None], full_matrices=False)
    return axes, lengths[:, None] ** 2


def expect(weights, means, loadings, noise):
    """Returns the log-likelihood, the responsibilities and the rows' coordinates on the axes."""
    axes, strengths = principal(loadings, noise)
    probes = axes / np.sqrt(noise)[..., None]
    linear = rows @ np.hstack([(means / noise).T, *probes])
    coordinates = linear[:, k:].reshape(n, k, q) - np.einsum("kd,kdq->kq", means, probes)
    constants = (means**2 / noise + np.log(2 * np.pi * noise)).sum(1) + np.log1p(strengths).sum((1, 2))
    along = np.einsum("nkq,nkq,kq->nk", coordinates, coordinates, (strengths / (1 + strengths))[:, 0])
    scores = np.log(weights) + linear[:, :k] - (squares @ (1 / noise).T - along + constants) / 2
    largest = scores.max(1, keepdims=True)
    # Subnormal numbers would slow the products down.
    shares = np.exp(np.maximum(scores - largest, -300))
    totals = shares.sum(1, keepdims=True)
    return (largest + np.log(totals)).sum(), shares / totals, coordinates


def maximize(shares, coordinates, noise):
    counts = shares.sum(0)
    shares = shares / counts
    weighted = shares[..., None] * coordinates
    sums = np.hstack([shares, weighted.reshape(n, k * q)]).T @ rows
    means, centres = sums[:k], weighted.sum(0)
    cross = sums[k:].reshape(k, q, d) - centres[..., None] * means[:, None]
    gram = weighted.transpose(1, 2, 0) @ coordinates.transpose(1, 0, 2)
    gram -= centres[..., None] * centres[:, None]
    explained = np.linalg.solve(np.linalg.cholesky(gram), cross).transpose(0, 2, 1)
    rest = np.maximum(0, shares.T @ squares - means**2 - (explained**2).sum(2))
    for _ in range(2):
        axes, s = principal(explained, noise)
        noise = np.maximum(floors, rest + noise * (axes**2 * np.minimum(s, 1)).sum(2))
        axes, s = principal(explained, noise)
        tangent = 1 - (axes**2 * (1 - 1 / np.maximum(s, 1))).sum(2)
        left = rest / noise + (axes**2 * np.minimum(s, 1 / s)).sum(2)
        noise = np.maximum(floors, noise * np.sqrt(left / tangent))
    axes, s = principal(explained, noise)
    return counts / n, means, np.sqrt(noise)[..., None] * axes * np.sqrt(np.maximum(s - 1, 1e-14)), noise


def fit(iterations):
    began = time.perf_counter()
    later = rows[k:k + k * q].reshape(k, q, d)
    loadings = (later - rows[:k, None]).transpose(0, 2, 1) / 4
    model = np.full(k, 1 / k), rows[:k], loadings, np.full((k, d), first_noise)
    for _ in range(iterations):
        model = maximize(*expect(*model)[1:], noise=model[3])
    log_likelihood = expect(*model)[0]
    return 1000 * (time.perf_counter() - began), log_likelihood


short, long = zip(*((fit(few), fit(many)) for _ in range(3)))
print((min(long)[0] - min(short)[0]) / (many - few), long[0][1])
