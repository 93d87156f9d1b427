"""Turns NumPy and xarray objects into files that Nearzone reads, and its NetCDF results into Datasets."""

import json
import numbers
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import xarray as xr

from ._values import InputError, Record

#: The attributes that say what a field means. Each field carries them, so that it can be passed back alone.
_MEANING = (
    "z_origin", "polarisation", "input_power", "antenna_diameter", "antenna_centre_x", "antenna_centre_y",
    "retrieved_phase_doubt", "through_x", "through_y", "grid",
)  # fmt: skip

#: The columns of an array that stands for a list, by its keyword.
_COLUMNS = {"points": ("x [m]", "y [m]", "z [m]"), "layout": ("x [m]", "y [m]", "amplitude [dB]", "phase [deg]")}


def is_field(value: object) -> bool:
    """Whether a value is the content of one file, and not a name, a number or a list of those."""
    if isinstance(value, (list, tuple)):
        return len(value) == 2 and all(isinstance(part, np.ndarray) and part.ndim == 2 for part in value)
    return isinstance(value, xr.Dataset) or (isinstance(value, (np.ndarray, xr.DataArray)) and value.ndim > 1)


def write(value: Any, stem: Path, keyword: str, has_length_unit: bool) -> Path:
    """Writes a file's content under a name that starts with a stem, and returns that name."""
    if keyword in _COLUMNS:
        return _write_list(np.atleast_2d(np.asarray(value, dtype=float)), stem.with_suffix(".csv"), keyword)
    if isinstance(value, (xr.DataArray, xr.Dataset)):
        _plain(value, has_length_unit).to_netcdf(stem.with_suffix(".nc"), engine="scipy")
        return stem.with_suffix(".nc")
    # A masked sample is a missing one, and not the number that lies under its mask. NumPy 1 leaves this call untyped.
    masked: Any = np.ma.asarray(value)  # type: ignore[no-untyped-call, unused-ignore]
    array = masked.astype(complex if np.iscomplexobj(masked) else float).filled(np.nan)
    if array.ndim == 3 and len(array) == 2:
        np.savez(stem.with_suffix(".npz"), ex=array[0], ey=array[1])
        return stem.with_suffix(".npz")
    np.save(stem.with_suffix(".npy"), array)
    return stem.with_suffix(".npy")


def _write_list(rows: npt.NDArray[np.float64], path: Path, keyword: str) -> Path:
    columns = _COLUMNS[keyword]
    if rows.ndim != 2 or rows.shape[1] not in (len(columns), 2 if keyword == "layout" else len(columns)):
        raise InputError(f"{keyword} has the shape {rows.shape}. Give a row of {', '.join(columns)} for each.")
    np.savetxt(path, rows, fmt="%.17g", delimiter=",", header=",".join(columns[: rows.shape[1]]), comments="")
    return path


def _plain(value: xr.DataArray | xr.Dataset, has_length_unit: bool) -> xr.Dataset:
    """The same data as classic NetCDF can hold it, with a last dimension for the real and imaginary parts."""
    data = _named(value) if isinstance(value, xr.DataArray) else value
    variables: dict[Hashable, xr.Variable] = {}
    for name, variable in data.variables.items():
        if variable.dtype.kind not in "fciu":
            continue
        dims, values, attributes = variable.dims, variable.values, _simple(variable.attrs)
        if variable.dtype.kind == "c":
            dims, values = (*dims, "complex"), np.stack([values.real, values.imag], axis=-1)
        if name in ("x", "y", "z") and not has_length_unit:
            attributes.setdefault("units", "m")
        variables[name] = xr.Variable(dims, values.astype(float), attributes)
    return xr.Dataset(variables, attrs=_simple(data.attrs))


def _named(field: xr.DataArray) -> xr.Dataset:
    """A Dataset of one field. One of Nearzone's own keeps its name, by which the reader knows its layout."""
    attributes = {name: value for name, value in field.attrs.items() if name not in ("units", "long_name")}
    if field.name in ("xy_field", "xz_field", "yz_field", "point_field", "far_field"):
        return field.to_dataset().assign_attrs({**attributes, "format_version": 1})
    if field.sizes.get("component", 1) > 1:
        parts = {name: field.isel(component=i, drop=True) for i, name in enumerate(("ex", "ey"))}
        return xr.Dataset(parts, attrs=attributes)
    return xr.Dataset({"field" if field.dtype.kind == "c" else "amplitude": field}, attrs=attributes)


def _simple(attributes: Mapping[Any, Any]) -> dict[str, str | float]:
    """The attributes that are texts or single numbers."""
    return {
        str(name): value if isinstance(value, str) else float(value)
        for name, value in attributes.items()
        if isinstance(value, (str, numbers.Real)) and name != "record"
    }


def read(path: str, record: Record) -> xr.Dataset:
    """A result's fields as complex arrays, with each of its figures as a variable over frequency."""
    data = xr.load_dataset(path, engine="scipy") if path else xr.Dataset()
    meaning = {name: data.attrs[name] for name in _MEANING if name in data.attrs}
    for name, variable in list(data.data_vars.items()):
        if "complex" in variable.dims:
            values = variable.values[..., 0] + 1j * variable.values[..., 1]
            data[name] = xr.Variable(variable.dims[:-1], values, {**variable.attrs, **meaning})
    rows = record["results"]
    if len(rows) == data.sizes.get("frequency"):
        for key in dict.fromkeys(key for row in rows for key in row):
            figures = [row.get(key) for row in rows]
            if (
                key != "frequency_hz"
                and key not in data.variables
                and not any(isinstance(one, list) for one in figures)
            ):
                missing = "" if any(isinstance(one, str) for one in figures) else np.nan
                data[key] = ("frequency", [missing if one is None else one for one in figures])
    verdict = {key: record[key] for key in ("outcome", "verdict") if key in record}
    return data.assign_attrs(verdict, record=json.dumps(record))
