"""Decodes every PNG of a folder to raw RGBA8, straight from the PNG standard and without libpng.

usage: png_reference.py FROM TO
"""
import pathlib
import struct
import sys
import zlib

ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]


def unfilter(kind, row, above, step):
    for i in range(len(row)):
        left, corner = (row[i - step], above[i - step]) if i >= step else (0, 0)
        paeth = min(left, above[i], corner, key=lambda v: abs(left + above[i] - corner - v))
        row[i] = (row[i] + [0, left, above[i], (left + above[i]) // 2, paeth][kind]) % 256


def decode(data):
    chunks, at = {}, 8
    while at < len(data):
        size, name = struct.unpack_from(">I4s", data, at)
        chunks[name] = chunks.get(name, b"") + data[at + 8 : at + 8 + size]
        at += size + 12
    width, height, depth, color, _, _, interlaced = struct.unpack(">IIBBBBB", chunks[b"IHDR"])
    channels, clear = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[color], chunks.get(b"tRNS", b"")

    def rgba(samples):
        if color == 3:
            index = samples[0]
            return chunks[b"PLTE"][3 * index : 3 * index + 3] + (clear[index : index + 1] or b"\xff")
        levels = [round(sample * 255 / (2**depth - 1)) for sample in samples]
        if color in (0, 2):
            levels.append(0 if clear == struct.pack(f">{channels}H", *samples) else 255)
        return bytes(levels if len(levels) == 4 else levels[:1] * 3 + levels[1:])

    stream, at, pixels = zlib.decompress(chunks[b"IDAT"]), 0, {}
    for x0, y0, dx, dy in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        columns = range(x0, width, dx)
        size = (len(columns) * channels * depth + 7) // 8
        above = bytearray(size)
        for y in range(y0, height, dy) if columns else []:
            row = bytearray(stream[at + 1 : at + 1 + size])
            unfilter(stream[at], row, above, max(channels * depth // 8, 1))
            above, at = row, at + 1 + size
            bits = "".join(f"{byte:08b}" for byte in row)
            samples = [int(bits[i : i + depth], 2) for i in range(0, len(bits), depth)]
            for i, x in enumerate(columns):
                pixels[y, x] = rgba(samples[i * channels : (i + 1) * channels])
    return b"".join(pixels[place] for place in sorted(pixels))


for path in pathlib.Path(sys.argv[1]).glob("*.png"):
    (pathlib.Path(sys.argv[2]) / path.name).write_bytes(decode(path.read_bytes()))
