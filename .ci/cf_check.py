"""Checks NetCDF files against the CF conventions, version 1.8.

cfdm, the reference implementation of CF's data model, checks the structure, and UDUNITS the units.
The other rules are those of CF's conformance list that apply to the attributes which Nearzone writes.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from functools import cache

import cfdm
import netCDF4
import numpy as np

NAME = re.compile(r"[A-Za-z]\w*", re.ASCII)


@cache
def is_unit(text: str) -> bool:
    return subprocess.run(["udunits2", "-H", text, "-W", ""], capture_output=True, check=False).returncode == 0


def structure_faults(path: str) -> Iterator[str]:
    for field in cfdm.read(path):
        name = field.nc_get_variable()
        if field.dataset_compliance():
            yield f"{name}: {field.dataset_compliance()}"
        if name.startswith("point_") and len(field.auxiliary_coordinates()) < 3:
            yield f"{name}: its points have no coordinates"


def variable_faults(variable: netCDF4.Variable) -> Iterator[str]:
    if "long_name" not in variable.ncattrs():
        yield "it has no long_name"
    if variable.dtype.kind != "S" and not is_unit(getattr(variable, "units", "?")):
        yield "UDUNITS cannot read its units"
    if len(set(variable.dimensions)) < len(variable.dimensions):
        yield "a dimension is repeated"
    if variable.dimensions == (variable.name,):
        steps = np.diff(variable[:])
        if not ((steps > 0).all() or (steps < 0).all()):
            yield "a coordinate must be strictly monotonic"


def faults(path: str) -> Iterator[str]:
    yield from structure_faults(path)
    with netCDF4.Dataset(path) as file:
        if getattr(file, "Conventions", "") != "CF-1.8":
            yield "Conventions is not CF-1.8"
        for name in (*file.ncattrs(), *file.dimensions, *file.variables):
            if not NAME.fullmatch(name):
                yield f"{name}: a name holds only letters, digits and underscores"
        for name, variable in file.variables.items():
            yield from (f"{name}: {fault}" for fault in variable_faults(variable))


def main(paths: list[str]) -> int:
    found = [f"{path}: {fault}" for path in paths for fault in faults(path)]
    print("\n".join(found) or f"{len(paths)} files follow CF-1.8")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
