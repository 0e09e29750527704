"""Runs the programs under test, and sees to it that none outlives its check."""

import os
import re
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

# Only a failing check ever waits this long.
PATIENCE_S = 120
LIFETIME_S = 600
# The runs mostly wait, so a faster clock saves time. A much faster one outruns a busy machine.
TIME_SCALE = 5

T = TypeVar("T")
Row = dict[str, str]

interrupted = threading.Event()


class Failure(Exception):
    """A promise is broken, or could not be checked."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def wait_for(what: str, find: Callable[[], T | None], patience_s: float = PATIENCE_S) -> T:
    deadline_s = time.monotonic() + patience_s
    while not (found := find()):
        require(time.monotonic() < deadline_s, f"gave up waiting for {what}")
        require(not interrupted.wait(0.1), "interrupted")
    return found


class Process:
    """A program whose output goes to files in `folder`, where it also runs."""

    def __init__(self, folder: Path, name: str, command: list[str]):
        self.name = name
        self._stdout = folder / f"{name}.out"
        self._stderr = folder / f"{name}.err"
        with self._stdout.open("w") as stdout, self._stderr.open("w") as stderr:
            self._process = subprocess.Popen(
                # `timeout` ends it even if this script is killed outright.
                ["timeout", "--signal=KILL", str(LIFETIME_S), *command],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                process_group=0,
            )

    def is_running(self) -> bool:
        return self._process.poll() is None

    def output(self) -> str:
        return self._stdout.read_text()

    def errors(self) -> str:
        return self._stderr.read_text()

    def last_words(self) -> str:
        return "\n".join(self.output().splitlines()[-40:] + self.errors().splitlines()[-20:])

    def find(self, pattern: str) -> str:
        """Waits for the pattern in its output, and returns the pattern's group."""

        def search() -> re.Match[str] | None:
            running = self.is_running()
            match = re.search(pattern, self.output())
            require(match or running, f"{self.name} ended:\n{self.last_words()}")
            return match

        return wait_for(f"{self.name} to print {pattern!r}", search)[1]

    def wait(self) -> int:
        wait_for(f"{self.name} to end", lambda: not self.is_running(), LIFETIME_S)
        return self._process.returncode

    def finish(self, status: int = 0) -> str:
        """Waits for it to end with that status, and returns its output."""
        actual = self.wait()
        require(actual == status, f"{self.name} ended with status {actual}:\n{self.last_words()}")
        return self.output()

    def kill(self) -> None:
        """Sends SIGKILL to it and to its children."""
        if self.is_running():
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()


class Launcher:
    """Starts the commands of one tree's bin/interlace, in one folder."""

    def __init__(self, name: str, tree: Path, folder: Path):
        self.name = name
        self.tree = tree
        self.folder = folder
        self._started: list[Process] = []
        folder.mkdir(parents=True)

    def start_program(self, name: str, *command: str) -> Process:
        # Each has files of its own, as several may run at once.
        process = Process(self.folder, f"{self.name}-{name}-{len(self._started)}", list(command))
        self._started.append(process)
        return process

    def start(self, command: str, *flags: str) -> Process:
        return self.start_program(command, str(self.tree / "bin/interlace"), command, *flags)

    def run(self, command: str, *flags: str) -> str:
        return self.start(command, *flags).finish()

    def serve(self, *flags: str, port: str = "0") -> tuple[Process, str]:
        """Returns a server that is ready, and its address."""
        server = self.start(
            "serve", "--host=127.0.0.1", f"--port={port}", f"--time-scale={TIME_SCALE}", *flags
        )
        return server, server.find(r"listening on (\S+)\n")

    def admin(self, address: str, *words: str) -> str:
        return self.run("admin", f"--server={address}", f"--server-timeout={PATIENCE_S}", *words)

    def trips(self, address: str) -> list[Row]:
        return rows(self.admin(address, "trips"))

    def close(self) -> None:
        for process in self._started:
            process.kill()


def rows(table: str) -> list[Row]:
    """Reads one of `admin`'s tables, whose columns are two or more spaces apart."""
    header, *lines = [re.split(r"  +", line) for line in table.strip().splitlines()]
    return [dict(zip(header, line)) for line in lines]
