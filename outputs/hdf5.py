"""The libraries that write and read cubes, imported in the one order that is safe.

The wheels of h5py and netCDF4 each bundle HDF5. Where both have the same version, netCDF4 fails
if it is imported second, and on Windows it fails in folders with accents. So cubes go through
h5py, and netCDF4 comes first only to stay usable in the caller's own script.
"""

import netCDF4  # noqa: F401

# isort: split
import h5netcdf
import h5py

__all__ = ["h5netcdf", "h5py"]
