"""Running the orbitlp command."""

import math
import os
import shutil
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import List, Optional, Sequence, Tuple, Union

from ._answer import Answer, from_certificate, from_solution

FileName = Union[str, "os.PathLike[str]"]

# The command's exit codes.
_VERIFIED, _BAD_INPUT, _STOPPED = 0, 2, 3


class Error(Exception):
    """The command gave no answer. The message is the command's own."""


class CommandNotFound(Error, FileNotFoundError):
    """The orbitlp command is not installed."""


class ModelError(Error, ValueError):
    """The command could not read the model, or refused it or a flag."""


def solve(
    model: FileName,
    *,
    relax: bool = False,
    time_limit: Optional[float] = None,
    flags: Sequence[str] = (),
    command: Optional[FileName] = None,
) -> Answer:
    """Solve a model file exactly, as `orbitlp solve` does.

    `relax` drops the integer marks. After `time_limit` seconds the status is
    "stopped". `flags` go to the command as they are, and `command` is its
    path if it is not on the PATH. Its warnings become Python's.
    """
    if isinstance(flags, str):
        raise TypeError("flags must be a list of words, not one string")
    path = os.fspath(model)
    if path.startswith("-"):
        path = os.path.join(os.curdir, path)
    words = [path, *flags] + ["--relax"] * relax
    answer, messages = run(words, "", time_limit, command)
    for line in messages.splitlines():
        if "warning: " in line:
            warnings.warn(line, stacklevel=2)
    return answer


def find(command: Optional[FileName]) -> Optional[str]:
    """Return the path of the command, if it is there."""
    return shutil.which("orbitlp" if command is None else os.fspath(command))


def run(
    words: List[str],
    stdin: str,
    time_limit: Optional[float],
    command: Optional[FileName],
) -> Tuple[Answer, str]:
    """Run `orbitlp solve`, and return its answer and its messages."""
    program = find(command)
    if program is None:
        raise CommandNotFound(
            f"there is no command {os.fspath(command)!r}" if command else
            "the orbitlp command is not on the PATH; install it with "
            "`go install ./cmd/orbitlp` in a clone, or pass command=PATH")
    line = [program, "solve", "--json", *words]
    if time_limit is None or time_limit == math.inf:
        return _read(*_wait_for(line, stdin))
    if not time_limit > 0:
        raise ValueError(f"the time limit must be positive, not {time_limit}")
    line += ["--time-limit", f"{max(float(time_limit), 1e-6):f}s"]
    if any(word.startswith("--write-solution") for word in words):
        return _read(*_wait_for(line, stdin))
    with tempfile.TemporaryDirectory() as folder:
        best = Path(folder, "best.sol")
        code, output, messages = _wait_for(
            line + ["--write-solution", str(best)], stdin)
        if "unknown flag: --write-solution" in messages:
            # A release that has no integer search has no best point either.
            code, output, messages = _wait_for(line, stdin)
        if code == _STOPPED and best.exists():
            return from_solution(best.read_text("utf-8", "replace")), messages
    return _read(code, output, messages)


def _read(code: int, output: str, messages: str) -> Tuple[Answer, str]:
    if code == _VERIFIED:
        return from_certificate(output), messages
    if code == _STOPPED:
        return Answer("stopped"), messages
    if code == _BAD_INPUT:
        raise ModelError(messages.strip())
    raise Error(messages.strip() or f"orbitlp ended with code {code}")


def _wait_for(line: List[str], stdin: str) -> Tuple[int, str, str]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        line, stdin=pipe, stdout=pipe, stderr=pipe,
        encoding="utf-8", errors="replace",
    ) as process:
        try:
            output, messages = process.communicate(stdin)
        except BaseException:  # such as Ctrl-C, which may reach Python alone
            _end(process)
            raise
    return process.returncode, output, messages


def _end(process: "subprocess.Popen[str]") -> None:
    """End the process. Asked first, it removes its temporary files."""
    try:
        process.terminate()
        process.wait(timeout=2)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
