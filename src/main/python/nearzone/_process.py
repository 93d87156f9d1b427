"""Finds Nearzone, and keeps one Java process of it warm."""

import atexit
import contextlib
import json
import os
import shutil
import subprocess
import threading
from importlib import metadata
from pathlib import Path
from typing import IO
from urllib.parse import urlparse
from urllib.request import url2pathname

from ._values import NearzoneError, Record

#: A process gets this long to remove its unfinished files before it is killed, in seconds.
_GRACE = 5


def launcher() -> str:
    """The script that starts Nearzone: in NEARZONE_HOME, where this package came from, or on the PATH."""
    named = os.environ.get("NEARZONE_HOME")
    for home in [Path(named)] if named else _homes():
        for script in ("bin/nearzone.cmd",) if os.name == "nt" else ("bin/nearzone", "scripts/nearzone"):
            if (home / script).is_file():
                return str((home / script).absolute())
    on_path = None if named else shutil.which("nearzone")
    if on_path is None:
        raise NearzoneError("Nearzone was not found. Set NEARZONE_HOME to its unpacked archive or its checkout.")
    return on_path


def _homes() -> list[Path]:
    """The archives and checkouts that hold this package, or that pip installed it from."""
    projects = [Path(__file__).resolve().parent.parent]
    with contextlib.suppress(metadata.PackageNotFoundError):
        origin = urlparse(
            json.loads(metadata.distribution("nearzone").read_text("direct_url.json") or "{}").get("url", "")
        )
        if origin.scheme == "file":
            projects.append(Path(url2pathname(origin.path)))
    # The project lies in python/ of an archive, and in src/main/python of a checkout.
    return [
        project.parents[2] if project.parts[-3:-1] == ("src", "main") else project.parent
        for project in projects
        if project.name == "python"
    ]


def start(*words: str, errors: IO[bytes] | None = None) -> "subprocess.Popen[bytes]":
    """Starts Nearzone in a session of its own, so that Ctrl-C reaches only Python."""
    return subprocess.Popen(
        [launcher(), *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, start_new_session=True
    )


def stop(process: "subprocess.Popen[bytes]") -> None:
    """Ends a process, and waits for that."""
    with contextlib.suppress(BrokenPipeError), process:
        process.terminate()
        try:
            process.wait(_GRACE)
        except subprocess.TimeoutExpired:
            process.kill()


class Bridge:
    """The one process that runs the commands, one at a time."""

    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._folder: tuple[str, int] | None = None

    def ask(self, request: Record) -> Record:
        """Sends a request, and waits for its reply."""
        with self._lock:
            # Java cannot change its working folder, so it starts again once Python has.
            folder = (os.getcwd(), os.stat(".").st_ino)
            if self._process is None or self._process.poll() is not None or folder != self._folder:
                self.close()
                self._process, self._folder = start("bridge"), folder
            try:
                return _exchange(self._process, request)
            except BaseException:
                # After Ctrl-C the reply would come to the next request, so the process must go.
                self.close()
                raise

    def close(self) -> None:
        """Ends the process, if there is one."""
        process, self._process = self._process, None
        if process is not None:
            stop(process)


def _exchange(process: "subprocess.Popen[bytes]", request: Record) -> Record:
    assert process.stdin is not None and process.stdout is not None
    with contextlib.suppress(BrokenPipeError):
        process.stdin.write(json.dumps(request).encode() + b"\n")
        process.stdin.flush()
    line = process.stdout.readline()
    if not line.startswith(b"{"):
        raise NearzoneError(f"Nearzone gave no answer. Run {launcher()} --version to see why; it needs Java 17.")
    reply: Record = json.loads(line)
    return reply


BRIDGE = Bridge()
atexit.register(BRIDGE.close)
if hasattr(os, "register_at_fork"):
    # A forked worker must not share its parent's pipes.
    os.register_at_fork(after_in_child=BRIDGE._forget)
