"""Writes the Delaunay tetrahedra of N random points in a cube to FILE, as little-endian int32.

Usage: tetrahedra.py N FILE
"""

import sys

import numpy as np
from scipy.spatial import Delaunay

points = np.random.default_rng(1).random((int(sys.argv[1]), 3))
Delaunay(points).simplices.astype("<i4").tofile(sys.argv[2])
