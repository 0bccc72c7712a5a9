"""FILE SIZE: prints the seconds for SciPy's sine transforms, and our error as a part of the range.

Only the transforms and one product are timed. The file holds the start, dx, dy and our solution.
"""
import sys
import time
import timeit

import numpy as np
from scipy.fft import dstn, idstn

size = int(sys.argv[2])
start, dx, dy, ours = np.fromfile(sys.argv[1], np.float32).reshape(4, size, size)
across, down = np.diff(start, axis=1) - dx[:, :-1], np.diff(start, axis=0) - dy[:-1]
pull = np.diff(across, axis=1)[1:-1] + np.diff(down, axis=0)[:, 1:-1]
stiffness = 2 - 2 * np.cos(np.pi * np.arange(1, size - 1) / (size - 1))
ease = (1 / (stiffness[:, None] + stiffness)).astype(np.float32)


def solve():
    waves = dstn(pull, type=1)
    waves *= ease
    return idstn(waves, type=1, overwrite_x=True)


runs = 5 + 2**25 // size**2
seconds = min(timeit.repeat(solve, timer=time.process_time, number=1, repeat=runs))
print(seconds, abs((ours - start)[1:-1, 1:-1] - solve()).max() / np.ptp(ours))
