"""Times SciPy or igraph on one input: peers.py CALL FILE.

Prints the best time in seconds. FILE is a graph in the layout that peers.go
writes, or an edge list for the call "read".
"""

import sys
import time

import igraph
import numpy as np
import scipy
from scipy.sparse import csgraph, csr_matrix, triu


def load(name):
    with open(name, "rb") as f:
        n = int(np.fromfile(f, "<i8", 1)[0])
        offsets = np.fromfile(f, "<i8", n + 1).astype(np.int32)
        columns = np.fromfile(f, "<i4")
    return csr_matrix((np.ones(len(columns)), columns, offsets), shape=(n, n))


def prepare(call, name):
    if call == "read":
        return lambda: igraph.Graph.Read_Edgelist(name, directed=False).simplify()
    a = load(name)
    if call == "rcm":
        return lambda: csgraph.reverse_cuthill_mckee(a, symmetric_mode=True)
    if call == "components":
        return lambda: csgraph.connected_components(a, directed=False)
    if call == "eccentricity":
        upper = triu(a).tocoo()
        return igraph.Graph(a.shape[0], list(zip(upper.row.tolist(), upper.col.tolist()))).eccentricity
    sys.exit(f"unknown call {call}")


def best(run):
    """The same rule as timing.go's."""
    times = []
    while sum(times) < 1 and len(times) < 50 or sum(times) < 5 and len(times) < 3:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


if sys.argv[1] == "version":
    print(f"SciPy {scipy.__version__}, igraph {igraph.__version__}")
else:
    print(best(prepare(*sys.argv[1:])))
