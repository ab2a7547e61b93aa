"""Build on a cluster whose hosts share no network stack and no folder, and cut one worker off.

It needs Linux, root and iproute2. Each host is a network namespace with a private, empty folder.
The cube and the book must equal those of a local build.
"""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import abacos
import pikepdf

SPEC = """kind = "biaxial"
[grid]
layouts = ["rect-2x2", "rect-2x4"]
d_ratio = [0.05, 0.1, 0.15, 0.2]
d_ratio_b = [0.1, 0.2]
slenderness = [30, 60, 90]
slenderness_b = [60, 90]
omega = { start = 0, stop = 1.2, step = 0.2 }
nu = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0]
[book]
volume_pages = 100
"""
HOSTS = ("scheduler", "client", "worker-1", "worker-2")
ADDRESS = "tcp://10.77.0.1:8786"
PATIENCE = {
    "DASK_DISTRIBUTED__SCHEDULER__WORKER_TTL": "15s",
    "DASK_DISTRIBUTED__COMM__TIMEOUTS__TCP": "15s",
}


def namespace(host: str) -> str:
    return f"abacos-{os.getpid()}-{host}"


def ip(host: str, command: str) -> None:
    subprocess.run(["ip", "-n", namespace(host), *command.split()], check=True)


def wire(stack: ExitStack) -> None:
    """Every host on one bridge, which has no link to the machine's own network."""
    for host in ("switch", *HOSTS):
        subprocess.run(["ip", "netns", "add", namespace(host)], check=True)
        stack.callback(subprocess.run, ["ip", "netns", "delete", namespace(host)])
    ip("switch", "link add bridge0 up type bridge")
    for number, host in enumerate(HOSTS, 1):
        ip("switch", f"link add {host} type veth peer name eth0 netns {namespace(host)}")
        ip("switch", f"link set {host} master bridge0 up")
        for command in (
            f"address add 10.77.0.{number}/24 dev eth0",
            "link set eth0 up",
            "link set lo up",
        ):
            ip(host, command)


def start(stack: ExitStack, host: str, folder: Path, command: str) -> subprocess.Popen:
    """All but the client get an empty file system in place of the client's folder."""
    hide = "" if host == "client" else 'mount -t tmpfs none "$0" && '
    shell = [
        "sh",
        "-c",
        hide + 'cd "$0" && exec "$@"',
        folder,
        sys.executable,
        "-m",
        *command.split(),
    ]
    own = {"TMPDIR": str(folder), "ABACOS_CACHE_DIR": str(folder / "cache")}
    quiet = {} if host == "client" else {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(
        ["ip", "netns", "exec", namespace(host), *shell], env=os.environ | own | PATIENCE, **quiet
    )
    stack.enter_context(process)
    stack.callback(process.kill)
    return process


def pages(path: Path) -> list[bytes]:
    with pikepdf.open(path) as book:
        return [page.Contents.read_bytes() for page in book.pages]


def main(folder: Path) -> None:
    (folder / "spec.toml").write_text(SPEC)
    cube, *volumes = abacos.build(folder / "spec.toml", folder / "local")
    with ExitStack() as stack:
        wire(stack)
        start(
            stack,
            "scheduler",
            folder,
            "distributed.cli.dask_scheduler --interface eth0 --no-dashboard",
        )
        for host in HOSTS[2:]:
            start(
                stack,
                host,
                folder,
                f"distributed.cli.dask_worker {ADDRESS} --nthreads 1 --no-nanny --no-dashboard",
            )
        time.sleep(10)
        client = start(
            stack, "client", folder, f"abacos.cli build spec.toml -o far --scheduler {ADDRESS}"
        )
        while (saved := len(list(folder.glob("far/cube.nc.partial/*/*.block")))) < 3:
            if client.poll() is not None:
                sys.exit("the build ended before a worker could be cut off")
            time.sleep(0.05)
        ip("switch", "link set worker-2 down")
        print(f"cut worker-2 off after {saved} blocks", flush=True)
        if client.wait(600):
            sys.exit("the build failed")
    with abacos.open_cube(cube) as local, abacos.open_cube(folder / "far" / cube.name) as far:
        same_cube = local.identical(far)
    same_book = all(pages(path) == pages(folder / "far" / path.name) for path in volumes)
    print(f"the same cube: {same_cube}; the same pages in {len(volumes)} volumes: {same_book}")
    sys.exit(not (same_cube and same_book))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
