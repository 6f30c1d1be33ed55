"""Times pandas and SciPy from a CSV of edges to a symmetric CSR matrix: labels.py KIND FILE.

Prints the best time in seconds, and then the number of edges. KIND says what the labels
are: "small" ids, which serve as indices, "large" ids, or "text", which comes with weights.

This was the quickest of the ways that were tried. Categorical columns take over twice as
long as factorize, and listing both directions takes longer than adding the transpose. The
peer is spared sorting the large ids, and taking the largest weight of a repeated row.
"""

import sys
import time

import numpy as np
import pandas as pd
import scipy
from scipy.sparse import coo_matrix

LABEL_TYPES = {"small": np.int32, "large": np.int64, "text": object}


def read(kind, name):
    types = {"source": LABEL_TYPES[kind], "target": LABEL_TYPES[kind], "weight": np.float64}
    table = pd.read_csv(name, dtype=types, na_filter=False)
    sources, targets = table["source"].to_numpy(), table["target"].to_numpy()
    if kind == "small":
        n = max(sources.max(), targets.max()) + 1
    else:
        codes, labels = pd.factorize(np.concatenate([sources, targets]))
        sources, targets = np.split(codes.astype(np.int32), 2)
        n = len(labels)
    weights = table["weight"].to_numpy() if "weight" in table else np.ones(len(table), bool)
    weights = weights * (sources != targets)  # the last step drops these zeros
    listed = coo_matrix((weights, (sources, targets)), shape=(n, n)).tocsr()
    return listed.maximum(listed.T)


def deserves_another_run(times):
    """The same rule as timing.go's."""
    if len(times) < 3:
        return sum(times) < 5
    return len(times) < 50 and sum(times) < 1


def main(kind, name):
    times = []
    while deserves_another_run(times):
        start = time.perf_counter()
        adjacency = read(kind, name)
        times.append(time.perf_counter() - start)
    print(min(times))
    print(adjacency.nnz // 2)


if sys.argv[1] == "version":
    print(f"pandas {pd.__version__} with SciPy {scipy.__version__}")
else:
    main(sys.argv[1], sys.argv[2])
