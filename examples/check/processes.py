"""Starts the programs under test, and waits for what they do."""

import atexit
import json
import os
import subprocess
import threading
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

# Only a failing check ever waits this long.
PATIENCE_S = 120
CLIENT_COMMAND: list[str] = []
INTERLACE = os.path.abspath(
    os.environ.get("INTERLACE") or Path(__file__).resolve().parents[2] / "bin/interlace"
)

T = TypeVar("T")


def wait_for(what: str, find: Callable[[], T | None]) -> T:
    deadline_s = time.monotonic() + PATIENCE_S
    while not (found := find()):
        if time.monotonic() > deadline_s:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.02)
    return found


class Process:
    """A program that is killed when its test ends. Its output is kept in `lines`."""

    def __init__(self, test: unittest.TestCase, command: list[str], cwd: str | None = None):
        self.lines: list[str] = []
        self._process = subprocess.Popen(command, cwd=cwd, stdout=subprocess.PIPE, text=True)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        test.addCleanup(self.kill)
        atexit.register(self._process.kill)  # An interrupted test runs no cleanups.

    def _read(self) -> None:
        assert self._process.stdout
        with self._process.stdout as output:
            for line in output:
                self.lines.append(line)

    def wait_for_line(self, what: str, fits: Callable[[str], bool]) -> str:
        def find() -> str | None:
            running = self._reader.is_alive()
            line = next(filter(fits, self.lines), None)
            if not (line or running):
                raise AssertionError("the program ended")
            return line

        try:
            return wait_for("it", find)
        except AssertionError as error:
            raise AssertionError(f"no {what}: {error}, after\n{''.join(self.lines)}") from None

    def exit_status(self) -> int:
        status = self._process.wait(PATIENCE_S)
        self._reader.join()
        return status

    def send_signal(self, number: int) -> None:
        self._process.send_signal(number)

    def kill(self) -> None:
        self._process.kill()
        self.exit_status()


class Client(Process):
    """The client under test, which prints a line of JSON for each event."""

    def __init__(self, test: unittest.TestCase, *flags: str) -> None:
        super().__init__(test, [*CLIENT_COMMAND, *flags])

    def events(self, kind: str) -> list[Any]:
        return [event for event in map(json.loads, list(self.lines)) if event["event"] == kind]

    def wait_for(self, kind: str, fits: Callable[[Any], object] = lambda event: True) -> Any:
        def line_fits(line: str) -> bool:
            event = json.loads(line)
            return event["event"] == kind and bool(fits(event))

        return json.loads(self.wait_for_line(f"fitting event '{kind}'", line_fits))
