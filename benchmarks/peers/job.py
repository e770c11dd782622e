"""Reads a table and fits it with scikit-learn's defaults: job.py FILE KIND K.

Prints the objective as the mixtura command does. It imports only what the job needs, since that is timed too.
"""
import sys

file, kind, k = sys.argv[1], sys.argv[2], int(sys.argv[3])
if file.endswith(".csv"):
    from pandas import read_csv
    rows = read_csv(file).values
else:
    from numpy import load
    rows = load(file).astype(float, copy=False)

if kind == "kmeans":
    from sklearn.cluster import KMeans
    # One start is the default since scikit-learn 1.4.
    objective = -KMeans(k, n_init=1, random_state=0).fit(rows).inertia_
else:
    from sklearn.mixture import GaussianMixture
    objective = len(rows) * GaussianMixture(k, covariance_type=kind, random_state=0).fit(rows).score(rows)
print(f'{{"objective": {objective}}}')
