"""Turns a function's keywords into a command's flags."""

import difflib
import functools
import inspect
import numbers
import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, ParamSpec, TypeVar, get_args, get_type_hints

import numpy as np
import xarray as xr

from . import _arrays, _options
from ._values import InputError

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")


class Keyword(NamedTuple):
    """One flag. Its kind is switch, value, file, value_or_file or output."""

    kind: str
    repeated: bool
    description: str


@functools.cache
def keywords(command: str) -> dict[str, Keyword]:
    """A command's keywords, as the command line defines them."""
    options = getattr(_options, f"{command.capitalize()}Options", None)
    if options is None:
        raise InputError(f"There is no command {command!r}.")
    hints = {name: get_args(hint)[1:] for name, hint in get_type_hints(options, include_extras=True).items()}
    return {name: Keyword(kind.split()[0], "repeated" in kind, text) for name, (kind, text) in hints.items()}


def as_keywords(message: str, command: str) -> str:
    """A message with each flag spelled as a keyword. A line that is offered for the shell stays as it is."""

    def spelled(flag: re.Match[str]) -> str:
        name = "output" if flag[1] == "o" else flag[1][1:].replace("-", "_")
        return f"`{name}`" if name in keywords(command) else flag[0]

    lines = message.split("\n")
    flags = re.compile(r"(?<![^\s(])-(o\b|-[a-z][-a-z0-9]*)")
    return "\n".join(line if line.startswith("  nearzone ") else flags.sub(spelled, line) for line in lines)


def documented(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """Gives a function its command's keywords in its signature and its help, for a notebook's completion."""
    own = keywords(function.__name__)
    signature = inspect.signature(function)
    fixed = [one for one in signature.parameters.values() if one.kind is not one.VAR_KEYWORD]
    named = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in own]
    function.__dict__["__signature__"] = signature.replace(parameters=fixed + named)
    lines = (f"    {name}: {as_keywords(one.description, function.__name__)}" for name, one in own.items())
    function.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n\nKeywords:\n" + "\n".join(lines)
    return function


class Line:
    """A command line that is being made. Arrays become files in a scratch folder."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self._has_grid = False
        self._has_length_unit = False

    def words(self, command: str, files: Iterable[object], given: Mapping[str, object]) -> list[str]:
        """The words for a command's files and keywords. What is None is left out."""
        known = keywords(command)
        for name in given.keys() - known.keys():
            nearest = "".join(f" Did you mean {one!r}?" for one in difflib.get_close_matches(name, known, 1))
            raise TypeError(f"{command}() has no keyword {name!r}.{nearest}")
        self._has_length_unit = given.get("length_unit") is not None
        words = [self._file(file, "scan") for file in files if file is not None]
        options = {name: value for name, value in given.items() if value is not None}
        variables = options.pop("variables", None)
        for name, value in options.items():
            for one in _each(value) if known[name].repeated else [value]:
                words.append(f"--{name.replace('_', '-')}={self._text(one, name, known[name].kind)}")
        roles = [] if variables is None else [_text(variables, "variables")]
        if self._has_grid and "rows=" not in "".join(roles) and "columns" not in options:
            roles.append("rows=y")
        return [command, *words, *([f"--variables={','.join(roles)}"] if roles else [])]

    def _text(self, value: object, name: str, kind: str) -> str:
        if kind == "switch" and not isinstance(value, (bool, np.bool_)):
            raise TypeError(f"{name} must be True or False, not {value!r}.")
        if kind == "file" or (kind == "value_or_file" and _arrays.is_field(value)):
            return self._file(value, name)
        return _text(value, name)

    def _file(self, value: Any, name: str) -> str:
        if isinstance(value, (str, os.PathLike)):
            path = os.fspath(value)
            return os.path.join(".", path) if path.startswith("-") else path
        if not isinstance(value, (np.ndarray, list, tuple, xr.DataArray, xr.Dataset)):
            raise TypeError(f"{name} must be a path, a NumPy array or an xarray object, not {type(value).__name__}.")
        stem = self.scratch / f"{name}-{len(list(self.scratch.iterdir())) + 1}"
        written = _arrays.write(value, stem, name, self._has_length_unit)
        self._has_grid |= written.suffix.startswith(".np") and np.ndim(value) > 1
        return str(written)


def _each(value: Any) -> list[Any]:
    """The values of a repeated flag. A flat list of numbers is one value, such as a place."""
    if isinstance(value, Mapping):
        return [f"{key}={one}" for key, one in value.items()]
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu":
        return list(np.atleast_2d(value))
    if isinstance(value, (list, tuple)) and not any(isinstance(one, numbers.Real) for one in value):
        return list(value)
    return [value]


def _text(value: Any, name: str) -> str:
    """A value as the command line takes it."""
    if isinstance(value, (xr.DataArray, np.ndarray, np.generic)):
        value = np.asarray(value).tolist()
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    if isinstance(value, (bool, int, float)):
        return repr(value).lower().removesuffix(".0")
    if isinstance(value, Mapping):
        return ",".join(f"{key}={one}" for key, one in value.items())
    if isinstance(value, (list, tuple, range)) and len(value) > 0:
        return ",".join(_text(one, name) for one in value)
    raise TypeError(f"{name} must be a number, a text or a list that is not empty, not {value!r}.")
