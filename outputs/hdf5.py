"""The libraries that write and read cubes, and which of them works in this process.

The wheels of h5py and netCDF4 each bundle HDF5. Where both have the same version, the one that is
imported second loses its dimension scales, and so cannot handle NetCDF. netCDF4 is imported first
here, to stay usable in the caller's own script. h5py is still preferred wherever it works, as
netCDF4 fails on Windows in folders with accents.
"""

import io
from functools import cache

import netCDF4

# isort: split
import h5netcdf.legacyapi
import h5py

__all__ = ["h5netcdf", "h5py", "h5py_handles_netcdf", "netCDF4"]


@cache
def h5py_handles_netcdf() -> bool:
    try:
        with h5py.File(io.BytesIO(), "w") as file:
            file.create_dataset("axis", (1,), "f8").make_scale()
    except (RuntimeError, ValueError, OSError):
        return False
    return True
