"""Times the first call of one SciPy function in this process: cold.py CALL FILE.

FILE holds int32 CSR arrays in the layout that cold.go writes. They are read straight into
place, so that loading leaves no freed memory for the call to use. Prints the time in seconds.
"""

import sys
import time

import numpy as np
from scipy.sparse import csgraph, csr_matrix

CALLS = {
    "rcm": lambda a: csgraph.reverse_cuthill_mckee(a, symmetric_mode=True),
    "undirected": lambda a: csgraph.connected_components(a, directed=False),
    "strong": lambda a: csgraph.connected_components(a, connection="strong"),
}

call = CALLS[sys.argv[1]]
with open(sys.argv[2], "rb") as f:
    n = int(np.fromfile(f, "<i4", 1)[0])
    offsets = np.fromfile(f, "<i4", n + 1)
    columns = np.fromfile(f, "<i4", offsets[n])
matrix = csr_matrix((np.ones(len(columns)), columns, offsets), shape=(n, n))
matrix.has_canonical_format = True  # spares SciPy finding out that the rows ascend

start = time.perf_counter()
call(matrix)
print(f"{time.perf_counter() - start:.9f}")
