"""A damaged cube and a full disk end in a plain message."""

import shutil
import struct
import subprocess
import sys

import h5netcdf
import h5py
import pytest
from abacos import InputError, Lookup, open_cube
from abacos.outputs import probing
from damage_check import outcomes


def test_a_damaged_cube_is_refused_or_gives_the_right_values(tmp_path):
    assert {outcome for outcome, _ in outcomes(tmp_path, 12)} <= {"refused", "right"}


def test_a_header_on_which_hdf5_never_returns(small_cube, tmp_path, monkeypatch):
    monkeypatch.setattr(probing, "_PROCESSOR_SECONDS", 0.5)
    data = bytearray(small_cube.read_bytes())
    # An object of no size in the heap of texts, past which HDF5 never moves.
    start = data.find(b"GCOL") + 16
    data[start : start + 16] = bytes(16)
    (path := tmp_path / "cube.nc").write_bytes(data)
    for opener in (open_cube, Lookup):
        with pytest.raises(InputError, match="damaged"):
            opener(path)


def test_the_probe_of_systems_that_cannot_fork(small_cube, tmp_path):
    (cut := tmp_path / "cut.nc").write_bytes(small_cube.read_bytes()[:5000])
    assert [probing._by_interpreter(str(path)) for path in (small_cube, cut)] == [True, False]


def test_a_damaged_coordinate_is_not_read_as_another_number(small_cube, tmp_path):
    with h5py.File(small_cube) as cube:
        chunk = cube["nu"].id.get_chunk_info(0)
    data = bytearray(small_cube.read_bytes())
    data[chunk.byte_offset + chunk.size // 2] ^= 0x10
    (path := tmp_path / "cube.nc").write_bytes(data)
    with pytest.raises(InputError, match="damaged"):
        open_cube(path)


@pytest.mark.parametrize("name", ["mu1", "nu_max", "nu"])
@pytest.mark.parametrize("part", ["key", "address"])
def test_chunks_that_the_index_lists_but_cannot_find_are_not_read_as_nan(
    small_cube, tmp_path, name, part
):
    with h5py.File(small_cube) as cube:
        chunks, rank = cube[name].id, cube[name].ndim
        last = chunks.get_chunk_info(chunks.get_num_chunks() - 1)
    data = bytearray(small_cube.read_bytes())
    # After the last chunk's address comes the key that bounds the search.
    entry = struct.pack(f"<{rank + 2}Q", *last.chunk_offset, 0, last.byte_offset)
    start = data.index(entry) + len(entry)
    if part == "key":
        data[start : start + len(entry)] = bytes(len(entry))
    else:
        data[start - 8 : start] = b"\xff" * 8
    (path := tmp_path / "cube.nc").write_bytes(data)
    for opener in (open_cube, Lookup):
        with pytest.raises(InputError, match=f"the index of {name} is broken"):
            opener(path)


def test_a_variable_that_another_tool_left_unfilled_is_no_damage(small_cube, tmp_path):
    path = shutil.copy(small_cube, tmp_path)
    with h5netcdf.File(path, "r+") as cube:
        cube.create_variable("remark", ("nu",), "f4", chunks=(1,), fillvalue=-1)[0] = 7
    with open_cube(path) as cube:
        assert cube["remark"].count() == 1


TABLE = 'write_table(pathlib.Path("a.xlsx"), ["a"], [[0.5]] * {}, False, dict(more=[["b"]]))'.format
TEMPLATE = 'write_template("a.xlsx")'


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the size of files")
@pytest.mark.parametrize(
    ("call", "room"), [(TABLE(1), 3000), (TABLE(5000), 3000), (TABLE(200), 100), (TEMPLATE, 1000)]
)
def test_a_workbook_on_a_full_disk_prints_no_traceback(tmp_path, call, room):
    script = f"""
import gc, pathlib, resource, openpyxl
from abacos.base.tables import write_table
from abacos.design.schedules.template import write_template
resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))
try:
    {call}
except OSError as error:
    print(error)
gc.collect()
"""
    done = subprocess.run([sys.executable, "-Bc", script], cwd=tmp_path, capture_output=True)
    assert (done.stderr, b"too large" in done.stdout) == (b"", True)
    assert list(tmp_path.iterdir()) == []
