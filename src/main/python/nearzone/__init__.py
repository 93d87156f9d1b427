"""Nearzone's commands as functions. Each flag is a keyword, and a bare number is in SI units, degrees or dB.

A scan is a path, a NumPy array or an xarray object. Fields come back as Datasets of complex values, and figures as plain
records. The work is done by one Java process, which starts at the first call and ends with Python.
"""

import atexit
import json
import os
import subprocess
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Self, Unpack

import xarray as xr

from . import _arrays, _options, _process
from ._keywords import Line, as_keywords, documented
from ._values import File, InputError, NearzoneError, NearzoneWarning, Record, Value

__all__ = [
    "InputError", "NearzoneError", "NearzoneWarning", "Workbench", "aperture", "batch", "close", "compare", "convert",
    "couple", "diff", "elements", "farfield", "hazard", "hologram", "inspect", "nomograph", "plan", "plot", "predict",
    "record", "retrieve", "view",
]  # fmt: skip

#: The status of a command whose input was refused.
_BAD_INPUT = 2


def _run(command: str, files: Iterable[File], options: Mapping[str, object], scratch: str, *rest: str) -> Record:
    """Runs a command, and passes its warnings and its error on as Python's own."""
    words = Line(Path(scratch)).words(command, files, options)
    reply = _process.BRIDGE.ask({"words": [*words, *rest], "scratch": scratch, "matlab": False})

    def spelled(message: str) -> str:
        return as_keywords(message.replace(scratch + os.sep, ""), command)

    for warning in [] if options.get("quiet") else reply["warnings"]:
        warnings.warn(spelled(warning), NearzoneWarning, stacklevel=4)
    if reply["result"] is None:
        raise (InputError if reply["status"] == _BAD_INPUT else NearzoneError)(spelled(reply["error"]))
    reply["result"]["status"] = reply["status"]
    return reply


def _record(command: str, files: Iterable[File], options: Mapping[str, object], *rest: str) -> Record:
    with tempfile.TemporaryDirectory(prefix="nearzone") as scratch:
        result: Record = _run(command, files, options, scratch, *rest)["result"]
        return result


def _dataset(command: str, files: Iterable[File], options: Mapping[str, object]) -> xr.Dataset:
    with tempfile.TemporaryDirectory(prefix="nearzone") as scratch:
        reply = _run(command, files, options, scratch)
        return _arrays.read(reply["fields"], reply["result"])


@documented
def predict(scan: File = None, **options: Unpack[_options.PredictOptions]) -> xr.Dataset:
    """The near-zone field: xz_field and yz_field, xy_field with planes, or point_field with points."""
    return _dataset("predict", [scan], options)


@documented
def farfield(scan: File = None, **options: Unpack[_options.FarfieldOptions]) -> xr.Dataset:
    """The far field, with figures such as directivity_dbi over frequency. A verdict is the attribute outcome."""
    return _dataset("farfield", [scan], options)


@documented
def hologram(scan: File = None, **options: Unpack[_options.HologramOptions]) -> xr.Dataset:
    """The field in the aperture, as xy_field."""
    return _dataset("hologram", [scan], options)


@documented
def convert(scan: File = None, **options: Unpack[_options.ConvertOptions]) -> xr.Dataset:
    """A file of any format that Nearzone reads, or a model's simulated scan, as xy_field or far_field."""
    return _dataset("convert", [scan], options)


@documented
def retrieve(*planes: File, **options: Unpack[_options.RetrieveOptions]) -> xr.Dataset:
    """The field on the first of some planes of amplitudes, with its phase, as xy_field."""
    return _dataset("retrieve", planes, options)


@documented
def inspect(scan: File, **options: Unpack[_options.InspectOptions]) -> Record:
    """What a file holds, whether it is a sound scan, and what limits it."""
    return _record("inspect", [scan], options)


@documented
def compare(*files: File, **options: Unpack[_options.CompareOptions]) -> Record:
    """A scan's prediction against the measurements that follow it. The status is 3 if fail_above is missed."""
    return _record("compare", files, options)


@documented
def hazard(*scans: File, **options: Unpack[_options.HazardOptions]) -> Record:
    """Where an exposure limit is passed, by one scan or several beams. Read each outcome before its safe_distance_m."""
    return _record("hazard", scans, options)


@documented
def couple(*antennas: File, **options: Unpack[_options.CoupleOptions]) -> Record:
    """S21 between two antennas, each a scan, a pattern or "model". A result's coupling has a row for each position."""
    return _record("couple", antennas, options)


@documented
def diff(before: File, after: File, **options: Unpack[_options.DiffOptions]) -> Record:
    """What changed between two scans."""
    return _record("diff", [before, after], options)


@documented
def elements(scan: File, **options: Unpack[_options.ElementsOptions]) -> Record:
    """An array's element weights and faults."""
    return _record("elements", [scan], options)


@documented
def plan(**options: Unpack[_options.PlanOptions]) -> Record:
    """The scan that an antenna needs."""
    return _record("plan", [], options)


@documented
def aperture(**options: Unpack[_options.ApertureOptions]) -> Record:
    """The figures of a model antenna."""
    return _record("aperture", [], options)


@documented
def nomograph(**options: Unpack[_options.NomographOptions]) -> Record:
    """A taper's chart of power density."""
    return _record("nomograph", [], options)


@documented
def plot(result: File, **options: Unpack[_options.PlotOptions]) -> Record:
    """Draws a result or a scan to the file that output names."""
    return _record("plot", [result], options)


@documented
def batch(
    *files: str | os.PathLike[str],
    command: str | None = None,
    keywords: Mapping[str, Value | bool] | None = None,
    **options: Unpack[_options.BatchOptions],
) -> Record:
    """Runs a command, with its own keywords, on each of many files. A file that fails is a warning, and is counted."""
    with tempfile.TemporaryDirectory(prefix="nearzone") as scratch:
        rest = ["--", *Line(Path(scratch)).words(command, [], keywords or {})] if command else []
        return _record("batch", files, options, *rest)


class Workbench:
    """A running workbench. It stops when it is closed, or with Python."""

    def __init__(self, process: "subprocess.Popen[bytes]", scratch: "tempfile.TemporaryDirectory[str]") -> None:
        self._process = process
        self._scratch = scratch
        atexit.register(self.close)
        assert process.stdout is not None
        #: The page's address.
        self.address = process.stdout.readline().decode().strip()

    def close(self) -> None:
        """Stops the server."""
        atexit.unregister(self.close)
        _process.stop(self._process)
        self._scratch.cleanup()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Workbench({self.address!r})"


@documented
def view(*files: File, **options: Unpack[_options.ViewOptions]) -> Workbench:
    """Opens the workbench on a scan and any measurements, and returns at once."""
    scratch = tempfile.TemporaryDirectory(prefix="nearzone")
    with tempfile.TemporaryFile() as errors:
        bench = Workbench(
            _process.start(*Line(Path(scratch.name)).words("view", files, options), errors=errors), scratch
        )
        if not bench.address:
            bench.close()
            errors.seek(0)
            raise InputError(as_keywords(errors.read().decode().rpartition("error: ")[2].strip(), "view"))
    return bench


def record(result: xr.Dataset) -> Record:
    """All that the command behind a Dataset reported, with its lists of checks and its warnings."""
    whole: Record = json.loads(result.attrs["record"])
    return whole


def close() -> None:
    """Ends the Java process, and so frees its memory. The next call starts another."""
    _process.BRIDGE.close()
