"""Times SciPy or igraph on one input: peers.py CALL[,CALL...] FILE.

Prints the best time of each call in seconds, one a line. FILE is a graph in the
layout that peers.go writes, or an edge list for the call "read". The call
"delaunay" writes a triangulation to FILE instead.
"""

import sys
import time

import igraph
import numpy as np
import scipy
from scipy.sparse import csgraph, csr_matrix, identity, triu
from scipy.spatial import Delaunay


def load(name):
    with open(name, "rb") as f:
        n = int(np.fromfile(f, "<i8", 1)[0])
        offsets = np.fromfile(f, "<i8", n + 1).astype(np.int32)
        columns = np.fromfile(f, "<i4")
    return csr_matrix((np.ones(len(columns)), columns, offsets), shape=(n, n))


def as_a_solver_holds_it(adjacency):
    """With a diagonal, int32 indices and ascending rows."""
    a = (adjacency + identity(adjacency.shape[0])).tocsr()
    a.sort_indices()
    assert a.indices.dtype == np.int32
    return a


def permuter(a):
    p = csgraph.reverse_cuthill_mckee(a, symmetric_mode=True)
    return lambda: a[p][:, p].sort_indices()


def prepare(call, name):
    if call == "read":
        return lambda: igraph.Graph.Read_Edgelist(name, directed=False).simplify()
    adjacency = load(name)
    if call == "eccentricity":
        upper = triu(adjacency).tocoo()
        edges = list(zip(upper.row.tolist(), upper.col.tolist()))
        return igraph.Graph(adjacency.shape[0], edges).eccentricity
    a = as_a_solver_holds_it(adjacency)
    if call == "rcm":
        return lambda: csgraph.reverse_cuthill_mckee(a, symmetric_mode=True)
    if call == "undirected":
        return lambda: csgraph.connected_components(a, directed=False)
    if call == "strong":
        return lambda: csgraph.connected_components(a, connection="strong")
    if call == "permute":
        return permuter(a)
    sys.exit(f"unknown call {call}")


def deserves_another_run(times):
    """The same rule as timing.go's."""
    if len(times) < 3:
        return sum(times) < 5
    return len(times) < 50 and sum(times) < 1


def best(run):
    times = []
    while deserves_another_run(times):
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def write_delaunay(name):
    """Writes the triangles of 500,000 random points, as little-endian int32."""
    points = np.random.default_rng(1).random((500_000, 2))
    Delaunay(points).simplices.astype("<i4").tofile(name)


if sys.argv[1] == "version":
    print(f"SciPy {scipy.__version__}, igraph {igraph.__version__}")
elif sys.argv[1] == "delaunay":
    write_delaunay(sys.argv[2])
else:
    for call in sys.argv[1].split(","):
        print(best(prepare(call, sys.argv[2])))
