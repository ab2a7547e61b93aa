"""Real processes that are killed, interrupted or starved of disk. All traffic is on loopback."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import pytest
import xarray as xr
from abacos.charts import render
from abacos.charts.assembly.book import Chapter
from abacos.grids import InputError, load_spec
from abacos.grids.cluster import ClusterRunner
from abacos.outputs import compute
from pypdf import PdfReader

resource = pytest.importorskip("resource", reason="these tests need POSIX signals and limits")

SPEC = """[grid]
methods = ["general"]
layouts = ["rect-2x2", "rect-3x3"]
d_ratio = { start = 0.05, stop = 0.2, step = 0.01 }
omega = { start = 0, stop = 1, step = 0.1 }
slenderness = [0, 40, 80, 120]
nu = { start = 0, stop = 1.5, step = 0.004 }
"""
COMPUTE = [sys.executable, "-m", "abacos.cli", "compute", "spec.toml", "-o", "cube.nc"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    (folder / "spec.toml").write_text(SPEC)
    return xr.load_dataset(compute(folder / "spec.toml", folder / "cube.nc", workers=1))


@pytest.fixture
def job(tmp_path, undisturbed, monkeypatch):
    monkeypatch.delenv("ABACOS_DEBUG", raising=False)
    (tmp_path / "spec.toml").write_text(SPEC)
    (tmp_path / "cube.nc").write_text("older")
    return Job(tmp_path, undisturbed)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


class Job:
    def __init__(self, folder, expected):
        self.folder, self.expected = folder, expected

    def blocks(self):
        return sorted(self.folder.glob("cube.nc.partial/*/*.block"), key=lambda p: int(p.stem))

    def start(self, *options, saved=4):
        """A run that has saved some blocks and is still going."""
        # A shell's background job ignores Ctrl-C, and its children would inherit that.
        heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
        process = subprocess.Popen([*COMPUTE, *options], cwd=self.folder, preexec_fn=heed, **PIPES)
        wait_until(lambda: len(self.blocks()) >= saved or process.poll() is not None)
        assert process.poll() is None, process.communicate()
        return process

    def stop(self, process, how):
        process.send_signal(how)
        message = process.communicate(timeout=120)[1]
        self.assert_older_survives()
        return message

    def assert_older_survives(self):
        assert (self.folder / "cube.nc").read_text() == "older"

    def run(self, *options, **popen):
        return subprocess.run([*COMPUTE, *options], cwd=self.folder, timeout=300, **PIPES, **popen)

    def finish(self, *options):
        """Run to the end, and return how many saved tasks were reused."""
        done = self.run(*options)
        assert done.returncode == 0, done.stderr
        self.assert_complete()
        return int((re.findall(r"Resumed from saved blocks: (\d+)", done.stderr) or [0])[0])

    def assert_complete(self):
        cube = xr.load_dataset(self.folder / "cube.nc")
        xr.testing.assert_equal(cube, self.expected)
        assert not (self.folder / "cube.nc.partial").exists()


def test_results_do_not_depend_on_the_number_of_workers(job):
    assert job.finish("--workers", "3") == 0


def test_a_long_run_in_local_processes_survives_a_killed_worker(job):
    import psutil

    # More tasks than a run in threads takes.
    long = "[grid]\nd_ratio = { start = 0.05, stop = 0.2, step = 0.00007 }\nomega = 0.5\nnu = 0.5"
    (job.folder / "spec.toml").write_text(long)
    job.expected = xr.load_dataset(
        compute(job.folder / "spec.toml", job.folder / "a.nc", workers=1)
    )
    process = job.start("--workers", "2")
    children = psutil.Process(process.pid).children()
    next(child for child in children if "popen_loky" in " ".join(child.cmdline())).kill()
    message = process.communicate(timeout=120)[1]
    assert (process.returncode, "Traceback" in message, "resume" in message) == (1, False, True), (
        message
    )
    assert job.finish("--workers", "2") >= 3


def test_a_killed_client_resumes(job):
    job.stop(job.start(), signal.SIGKILL)
    assert job.finish() >= 3


def test_ctrl_c_resumes(job):
    process = job.start()
    message = job.stop(process, signal.SIGINT)
    assert (process.returncode, "resumes" in message, "Traceback" in message) == (1, True, False)
    assert job.finish() >= 3


def test_damaged_blocks_are_computed_again(job):
    job.stop(job.start(saved=6), signal.SIGKILL)
    # The kill may leave the last block empty.
    flipped, cut, swapped, sound, *rest = (path for path in job.blocks() if path.stat().st_size)
    data = bytearray(flipped.read_bytes())
    data[len(data) // 2] ^= 1
    flipped.write_bytes(data)
    cut.write_bytes(cut.read_bytes()[:-1])
    shutil.copy(sound, swapped)
    assert 1 <= job.finish() <= len(rest) + 1


def test_blocks_of_another_spec_are_not_reused(job):
    (job.folder / "spec.toml").write_text(SPEC + 'steels = ["CA-60"]')
    job.stop(job.start(), signal.SIGKILL)
    (job.folder / "spec.toml").write_text(SPEC)
    assert job.finish() == 0


def altered_product(folder):
    """The environment of a process that imports a copy of the product with one kernel edited."""
    import abacos.kernels

    root = Path(abacos.kernels.__file__).parent.parent
    for layer in (
        "base",
        "cli",
        "charts",
        "design",
        "outputs",
        "grids",
        "sections",
        "mechanics",
        "kernels",
    ):
        shutil.copytree(root / layer, folder / "abacos" / layer)
    (folder / "abacos" / "__init__.py").touch()
    with (folder / "abacos" / "kernels" / "packed.py").open("a") as file:
        file.write("\nSTEEL_LIMIT = 9.0\n")
    return {**os.environ, "PYTHONPATH": str(folder), "ABACOS_CACHE_DIR": str(folder / "cache")}


def test_blocks_of_other_kernels_are_not_reused(job, tmp_path_factory):
    other = altered_product(tmp_path_factory.mktemp("other"))
    process = subprocess.Popen(COMPUTE, cwd=job.folder, env=other, **PIPES)
    wait_until(lambda: len(job.blocks()) >= 3)
    job.stop(process, signal.SIGKILL)
    assert job.finish() == 0


@pytest.mark.parametrize("room", [2_000, 600_000])
def test_a_full_disk_loses_nothing(job, room):
    full = job.run(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert (full.returncode, "cube.nc.partial" in full.stderr) == (1, True), full.stderr
    assert "Traceback" not in full.stderr
    job.assert_older_survives()
    assert (job.finish() > 0) == (room > 100_000)


def test_a_second_run_on_one_output_is_turned_away(job):
    first = job.start(saved=1)
    first.send_signal(signal.SIGSTOP)
    second = job.run()
    first.send_signal(signal.SIGCONT)
    assert (second.returncode, "another run is writing" in second.stderr) == (1, True)
    first.communicate(timeout=120)
    job.assert_complete()


@contextmanager
def cluster(folder, environments):
    """A scheduler and workers, in a folder that the client's relative paths do not reach."""
    quiet = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with ExitStack() as stack:

        def start(module, *arguments, env=None):
            command = [sys.executable, "-m", f"distributed.cli.{module}", *arguments, *LOOPBACK]
            process = stack.enter_context(subprocess.Popen(command, env=env, **quiet))
            stack.callback(process.kill)
            return process

        scheduler = start("dask_scheduler", "--port", "0", "--scheduler-file", "at.json")
        wait_until(lambda: (folder / "at.json").exists() and (folder / "at.json").stat().st_size)
        address = json.loads((folder / "at.json").read_text())["address"]
        workers = [
            start("dask_worker", address, "--nthreads", "2", "--no-nanny", env=env)
            for env in environments
        ]
        from distributed import Client

        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(len(workers), timeout=120)
        yield address, scheduler, workers


def test_a_killed_worker_changes_nothing(job, tmp_path_factory):
    with cluster(tmp_path_factory.mktemp("far"), [None, None]) as (address, _, workers):
        process = job.start("--scheduler", address, saved=2)
        workers[0].kill()
        assert process.wait(timeout=300) == 0, process.communicate()
        process.communicate()
    job.assert_complete()


def test_a_run_that_loses_its_last_worker_says_so_and_stops(job, tmp_path_factory, monkeypatch):
    monkeypatch.setattr("abacos.grids.cluster.WAIT_FOR_WORKER", 1)
    stages = []
    with cluster(tmp_path_factory.mktemp("far"), [None]) as (address, _, workers):

        def progress(stage, done, total):
            stages.append(stage)
            if done >= 2:
                workers[0].kill()

        with pytest.raises(ConnectionError, match="no other came in 1 s"):
            compute(
                job.folder / "spec.toml",
                job.folder / "cube.nc",
                scheduler=address,
                progress=progress,
            )
    assert "The last worker was lost" in stages[-1]
    assert job.finish() >= 2


def test_a_lost_scheduler_is_reported_and_the_run_resumes(job, tmp_path_factory):
    with cluster(tmp_path_factory.mktemp("far"), [None]) as (address, scheduler, _):
        process = job.start("--scheduler", address, saved=2)
        scheduler.kill()
        message = process.communicate(timeout=120)[1]
    assert (process.returncode, "Traceback" in message) == (1, False), message
    assert job.finish() >= 2


def test_a_cluster_builds_the_book_too(abacos, tmp_path, tmp_path_factory):
    with cluster(tmp_path_factory.mktemp("far"), [None]) as (address, *_):
        done = abacos("build", "gonzalez-1984", "-o", "here", "--scheduler", address)
    assert done.returncode == 0, done.stderr
    assert len(PdfReader(tmp_path / "here" / "book.pdf").pages) > 42


def test_workers_without_the_disk_draw_the_same_book(small_cube, tmp_path, monkeypatch):
    reads = []
    monkeypatch.setattr(
        Chapter, "read", lambda *given, read=Chapter.read: reads.append(1) or read(*given)
    )
    options = {"only": {"slenderness": 60}}
    with cluster(tmp_path, [None]) as (address, *_):
        render(small_cube, tmp_path / "shared.pdf", scheduler=address, **options)
        when_shared = len(reads)
        monkeypatch.setattr(ClusterRunner, "shares_disk", lambda *_: False)
        render(small_cube, tmp_path / "apart.pdf", scheduler=address, **options)
    assert len(reads) > 2 * when_shared
    shared, apart = (PdfReader(tmp_path / f"{name}.pdf").pages for name in ("shared", "apart"))
    assert [page.extract_text() for page in shared] == [page.extract_text() for page in apart]


def test_a_worker_with_another_version_is_refused(job, tmp_path_factory):
    other = altered_product(tmp_path_factory.mktemp("other"))
    with cluster(tmp_path_factory.mktemp("far"), [None, other]) as (address, *_):
        done = job.run("--scheduler", address)
    assert (done.returncode, "install the same" in done.stderr) == (2, True), done.stderr
    assert job.blocks() == []


def test_an_unreachable_scheduler(job):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        done = job.run("--scheduler", f"tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert "cannot reach a Dask scheduler" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="the loopback interface is named lo")
@pytest.mark.parametrize(
    ("system", "submit", "cancel", "directive"),
    [("slurm", "sbatch", "scancel", "#SBATCH -p short"), ("pbs", "qsub", "qdel", "#PBS -q short")],
)
def test_the_job_script_runs(job, system, submit, cancel, directive, monkeypatch):
    """Stand-ins for the batch commands keep the generated script, and run it."""
    scripts = {
        submit: 'cp "$1" job.sh; setsid bash job.sh >job.log 2>&1 & echo $!',
        cancel: 'kill -- "-$1"',
    }
    for name, body in scripts.items():
        (job.folder / name).write_text(f"#!/bin/bash\n{body}\n")
        (job.folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{job.folder}{os.pathsep}{os.environ['PATH']}")
    table = f'[cluster]\nsystem = "{system}"\ncores = 1\nqueue = "short"\ninterface = "lo"'
    (job.folder / "spec.toml").write_text(SPEC + table)
    job.finish()
    assert directive in (job.folder / "job.sh").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="the loopback interface is named lo")
def test_a_refused_job_is_reported(job, monkeypatch):
    (job.folder / "sbatch").write_text("#!/bin/sh\necho no such partition >&2; exit 1\n")
    (job.folder / "sbatch").chmod(0o755)
    monkeypatch.setenv("PATH", f"{job.folder}{os.pathsep}{os.environ['PATH']}")
    (job.folder / "spec.toml").write_text(SPEC + '[cluster]\ninterface = "lo"')
    done = job.run()
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert "refused the job: no such partition" in done.stderr


@pytest.mark.parametrize("text", ["a\n#SBATCH --x", "a; ls", "$(ls)", "-x", "a b", "a\n"])
@pytest.mark.parametrize("key", ["queue", "account", "interface", "walltime", "memory"])
def test_no_text_can_act_in_a_job_script(key, text):
    with pytest.raises(InputError, match=f"cluster.{key}: .* is not allowed"):
        load_spec({"cluster": {key: text}})
