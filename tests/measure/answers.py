"""Prints the flood, contrast, mean step and largest step of a 16-bit PNG, by scikit-image."""
import sys

import numpy as np
from PIL import Image
from skimage.feature import graycomatrix, graycoprops
from skimage.morphology import diamond, reconstruction

levels = np.array(Image.open(sys.argv[1])).astype(np.int64)
water = levels.copy()
water[1:-1, 1:-1] = levels.max()
flooded = reconstruction(water, levels, method="erosion", footprint=diamond(1)) > levels
matrix = graycomatrix((levels >> 13).astype(np.uint8), [1], [0], 8, symmetric=True, normed=True)
steps = np.abs(np.r_[np.diff(levels, axis=0).ravel(), np.diff(levels, axis=1).ravel()]) / 65535
print(100 * flooded.mean(), graycoprops(matrix, "contrast")[0, 0], steps.mean(), steps.max())
