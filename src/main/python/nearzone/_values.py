"""The types that the functions take and give."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, TypeAlias

import numpy.typing as npt
import xarray as xr

Path: TypeAlias = str | PathLike[str]

#: A file, or its content. A complex array is ``field[j, i]`` at y[j] and x[i]; a pair of them is Ex and Ey.
File: TypeAlias = Path | npt.NDArray[Any] | Sequence[Any] | xr.DataArray | xr.Dataset | None

#: A number in SI units, degrees or dB; a text with its unit, such as "25cm"; a list of those; or a file.
Value: TypeAlias = float | File | Mapping[str, str | float]

#: The values of a flag that may be repeated, or just one.
Several: TypeAlias = Value

Switch: TypeAlias = bool | None

Output: TypeAlias = Path | None

#: What a command prints with --json.
Record: TypeAlias = dict[str, Any]


class NearzoneError(Exception):
    """Nearzone could not be started, or failed."""


class InputError(NearzoneError, ValueError):
    """A file or a keyword was refused. The message gives the cause and the cure."""


class NearzoneWarning(UserWarning):
    """Something that the user should know of a result."""
