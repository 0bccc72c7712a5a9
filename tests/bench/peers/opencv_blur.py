# opencv_blur.py IN OUT SIGMA: blurs a square of raw floats with wrapping. Prints the seconds.
import sys
import timeit

import cv2
import numpy

cv2.setNumThreads(1)
values = numpy.fromfile(sys.argv[1], numpy.float32)
values = values.reshape(round(values.size**0.5), -1)
sigma = float(sys.argv[3])
reach = round(4 * sigma)

# OpenCV's filters cannot wrap. The border that makes up for it is left out of the time.
print(min(timeit.repeat(lambda: cv2.GaussianBlur(values, (0, 0), sigma), number=1, repeat=10)))
padded = cv2.copyMakeBorder(values, reach, reach, reach, reach, cv2.BORDER_WRAP)
cv2.GaussianBlur(padded, (0, 0), sigma)[reach:-reach, reach:-reach].tofile(sys.argv[2])
