"""FILE SIZE: prints the seconds for OpenCV's seamlessClone, and the most levels that we differ by.

The file holds the target, the patch, our blend and the mask.
"""
import sys
import time
import timeit

import cv2
import numpy as np

cv2.setNumThreads(1)
size = int(sys.argv[2])
rasters = np.fromfile(sys.argv[1], np.uint8).reshape(4, size, size, 4)
target, patch, ours = (raster[..., :3].copy() for raster in rasters[:3])
mask = (rasters[3].view(np.float32) * 255).astype(np.uint8)


def clone():
    return cv2.seamlessClone(patch, target, mask.copy(), (size // 2, size // 2), cv2.NORMAL_CLONE)


seconds = min(timeit.repeat(clone, timer=time.process_time, number=1, repeat=2))
print(seconds, cv2.absdiff(ours, clone()).max())
