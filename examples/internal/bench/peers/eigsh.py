"""Times SciPy's shift-invert eigsh on the Laplacian of one connected graph: eigsh.py FILE.

FILE is in the layout that peers.go writes. Prints two times in seconds: of the call as it is
usually written, and of the fastest tuned call that still gives six digits.
"""

import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy loads it

import numpy as np
from scipy.sparse import csc_matrix, csgraph, identity
from scipy.sparse.linalg import LinearOperator, eigsh, splu

SHIFT = 1e-8  # below zero, to make the matrix regular


def load(name):
    with open(name, "rb") as f:
        n = int(np.fromfile(f, "<i8", 1)[0])
        offsets = np.fromfile(f, "<i8", n + 1).astype(np.int32)
        columns = np.fromfile(f, "<i4")
    return csgraph.laplacian(csc_matrix((np.ones(len(columns)), columns, offsets), shape=(n, n))).tocsc()


def timed(run):
    start = time.perf_counter()
    result = run()
    return time.perf_counter() - start, result


def best(run):
    """Returns the least time of up to ten runs in a fifth of a second, and a result."""
    runs = [timed(run)]
    while len(runs) < 10 and sum(took for took, _ in runs) < 0.2:
        runs.append(timed(run))
    return min(took for took, _ in runs), runs[0][1]


laplacian = load(sys.argv[1])
n = laplacian.shape[0]
start = np.random.default_rng(1).standard_normal(n)
usual, value = best(lambda: max(eigsh(laplacian, k=2, sigma=-SHIFT, v0=start)[0]))

# Tuned: a symmetric factorisation without pivoting, the constant vector projected out, the
# loosest tolerance that promises six digits, and the best size of Krylov space in hindsight.
shifted = (laplacian + SHIFT * identity(n)).tocsc()
settings = [("MMD_AT_PLUS_A", {"relax": 1, "panel_size": 4}), ("MMD_AT_PLUS_A", {"relax": 1}), ("COLAMD", {})]
factoring, factor = min(
    (
        best(lambda: splu(shifted, permc_spec=order, diag_pivot_thresh=0, options={"SymmetricMode": True}, **blocks))
        for order, blocks in settings
    ),
    key=lambda result: result[0],
)


def solve(b):
    x = factor.solve(b - b.mean())
    return x - x.mean()


inverse = LinearOperator((n, n), matvec=solve, dtype=float)
iterating = []
for size in (5, 8, 12, 20):
    took, found = best(lambda: eigsh(laplacian, k=1, sigma=-SHIFT, OPinv=inverse, v0=start, ncv=size, tol=1e-6)[0][0])
    if abs(found - value) <= 1e-6 * value:
        iterating.append(took)
print(usual, factoring + min(iterating))
