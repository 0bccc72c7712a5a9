# pillow_blend.py A B MASK OUT: blends two PNGs under a gray one. Prints the seconds.
import sys
import timeit

from PIL import Image

a, b = (Image.open(path).convert("RGBA") for path in sys.argv[1:3])
mask = Image.open(sys.argv[3]).convert("L")
print(min(timeit.repeat(lambda: Image.composite(b, a, mask), number=1, repeat=15)))
open(sys.argv[4], "wb").write(Image.composite(b, a, mask).tobytes())
