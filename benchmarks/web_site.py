"""A cube's site: its size, its agreement with `Lookup`, and the time to redraw.

python benchmarks/web_site.py CUBE
"""

import sys
import tempfile
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import measure  # noqa: F401  (puts the tests' modules on the path)
import numpy as np

# isort: split
from abacos import site
from browser import Visitor, chromium
from site_points import questions


def main(cube: str) -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        index, visitor = site(cube, folder), Visitor(browser)
        whole = sum(path.stat().st_size for path in Path(folder).rglob("*"))
        visitor.open(index)
        first = sum(
            Path(url2pathname(urlparse(url).path)).stat().st_size for url in visitor.requests
        )
        print(f"the site has {whole / 1e6:.1f} MB, and its first chart needs {first / 1e6:.2f} MB")
        states, expected = zip(*questions(cube, 2000), strict=True)
        # Each is asked twice: the first time may load data, and the second only redraws.
        found = visitor.answers([state for state in states for _ in range(2)])
        values, statuses, times = zip(*found[1::2], strict=True)
        errors = np.abs(np.subtract(values, [value for value, _ in expected]))
        differing = sum(a != b for a, (_, b) in zip(statuses, expected, strict=True))
        print(
            f"{np.isfinite(errors).sum()} of 2000 points have an ω, within "
            f"{np.nanmax(errors):.5f} of Lookup's"
        )
        print(f"{differing} statuses differ")
        for name, each in (
            ("a redraw", times),
            ("with loading", [time for *_, time in found[::2]]),
        ):
            print(f"{name}: median {np.median(each):.1f} ms, worst {max(each):.0f} ms")


if __name__ == "__main__":
    main(*sys.argv[1:])
