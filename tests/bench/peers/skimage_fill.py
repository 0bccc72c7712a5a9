"""FILE SIZE: prints the seconds for scikit-image to fill depressions, and how many cells differ.

The file holds the land and our result.
"""
import sys
import time

import numpy as np
from skimage.morphology import diamond, reconstruction

size = int(sys.argv[2])
land, ours = np.fromfile(sys.argv[1], np.float32).reshape(2, size, size)
water = land.copy()
water[1:-1, 1:-1] = land.max()
start = time.process_time()
filled = reconstruction(water, land, method="erosion", footprint=diamond(1))
print(time.process_time() - start, np.count_nonzero(filled != ours))
