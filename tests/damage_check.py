"""Cubes with damaged bytes, each of which must end in a refusal or in the right values.

python tests/damage_check.py [COUNT]
"""

import random
import sys
import tempfile
import time
import warnings
from collections import Counter
from pathlib import Path

import abacos

SPEC = {"grid": {"slenderness": [0, 40, 80], "omega": [0, 0.5, 1], "d_ratio": [0.1, 0.2]}}


def damaged(whole, rng):
    """Half are hit where the structure is: near a signature of HDF5."""
    data = bytearray(whole)
    start = rng.randrange(len(data))
    if rng.random() < 0.5:
        signature = rng.choice([b"GCOL", b"TREE", b"OHDR"])
        start = max(data.find(signature, start), data.find(signature)) + rng.randrange(600)
    size = len(data[start : start + rng.choice([1, 1, 8, 64, 512])])
    data[start : start + size] = rng.choice([bytes(size), b"\xff" * size, rng.randbytes(size)])
    return data


def readings(path):
    """Through each way in: what it gives, or None for a refusal."""

    def looked_up():
        with abacos.Lookup(path) as table, warnings.catch_warnings(action="ignore"):
            point = {"nu": [0.1, 0.4, 0.9], "slenderness": 50, "d_ratio": 0.15, "omega": 0.7}
            return table.mu1(**point).value.tobytes()

    def exported():
        abacos.export(
            path, table := path.with_suffix(".csv"), only={"slenderness": 40, "nu": [0.1, 0.4]}
        )
        return table.read_bytes()

    for read in (looked_up, exported, lambda: abacos.info(path, verify=True).axes):
        try:
            yield read()
        except abacos.InputError:
            yield None


def outcomes(folder, count, seed=0):
    """How each cube ended, and in how many seconds."""
    sound = abacos.compute(SPEC, folder / "sound.nc", workers=1)
    whole, right, rng = sound.read_bytes(), list(readings(sound)), random.Random(seed)
    assert None not in right
    for number in range(count):
        (path := folder / f"{number}.nc").write_bytes(damaged(whole, rng))
        start = time.monotonic()
        try:
            found = list(readings(path))
            is_wrong = any(a not in (None, b) for a, b in zip(found, right, strict=True))
            outcome = "wrong" if is_wrong else "refused" if None in found else "right"
        except Exception as error:
            outcome = f"raw error in cube {number}: {error!r}"
        yield outcome, time.monotonic() - start
        path.unlink()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        ends, times = zip(*outcomes(Path(scratch), int([*sys.argv, 1000][1])), strict=True)
    print(dict(Counter(ends)), f"the slowest took {max(times):.1f} s")
