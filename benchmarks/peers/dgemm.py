"""Prints the milliseconds of OpenBLAS's product of two large matrices, and its operations."""
import timeit

import numpy as np

SIZE = 3000
square = np.random.default_rng(0).normal(size=(SIZE, SIZE))
print(1000 * min(timeit.repeat(lambda: square @ square, number=1, repeat=4)), 2 * SIZE**3)
