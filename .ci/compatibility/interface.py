"""Checks that everything which a release offered to programs is still offered."""

import json
import re
from collections.abc import Iterator
from http.client import HTTPConnection
from pathlib import Path
from xml.etree import ElementTree

from programs import PATIENCE_S, Launcher, require, wait_for

# Short runs that write every file which is meant for a program to read.
RUNS = [
    "simulate --random-trips=5 --policy=baseline --motion=cubic --summary=simulate.json"
    " --fcd-output=fcd.xml --tripinfo-output=tripinfo.xml",
    "study --grid=2x2 --random-trips=5 --seeds=1 --exhaustive-instances=1 --exhaustive-trips=3"
    " --summary=study.json --csv=study.csv --exhaustive-csv=exhaustive.csv",
    "inspect --grid=2x2 --edges-csv=edges.csv",
]


def check_api(old: Launcher, new: Launcher) -> None:
    compare = new.start_program("compare-api", str(new.tree / "bin/compare-api"), str(old.tree))
    status = compare.wait()
    # These are japicmp's marks for what is new or unchanged, which would bury the break.
    report = re.sub(r"(?m)^\s*(\+\+\+|===) .*\n", "", compare.output()) + compare.errors()
    require(status == 0, f"bin/compare-api ended with status {status}:\n{report}")


def check_names(old: Launcher, new: Launcher) -> None:
    gone: set[str] = set()
    for names in (command_line, output_files, http_port):
        offered = set(names(old))
        require(offered, f"found no names in the {names.__name__} of the release")
        gone |= offered - set(names(new))
    require(not gone, "no longer offered:\n" + "\n".join(sorted(gone)))


def command_line(launcher: Launcher) -> Iterator[str]:
    """The completion script has a function for every command, and takes one run to get."""
    for function in launcher.run("completion").split("function _picocli_")[1:]:
        command = function.partition("(")[0].replace("_", " ")
        yield command
        for kind, flags in re.findall(r'local (flag|arg)_opts="(.*)"', function):
            value = " VALUE" if kind == "arg" else ""
            yield from (f"{command} {flag}{value}" for flag in flags.replace("'", "").split())


def output_files(launcher: Launcher) -> Iterator[str]:
    for run in RUNS:
        launcher.run(*run.split())
        for file in re.findall(r"=(\w+\.(?:json|csv|xml))", run):
            yield from (f"{file}: {name}" for name in names_in(launcher.folder / file))


def names_in(file: Path) -> Iterator[str]:
    if file.suffix == ".json":
        yield from json.loads(file.read_text())
    elif file.suffix == ".csv":
        # A program may count the columns, so their places matter.
        header = file.read_text().splitlines()[0].split(",")
        yield from (f"{name} as column {place}" for place, name in enumerate(header, 1))
    else:
        for element in ElementTree.parse(file).iter():
            yield from (f"<{element.tag} {name}>" for name in element.attrib)


def http_port(launcher: Launcher) -> Iterator[str]:
    server, _ = launcher.serve("--grid=2x2", "--http-host=127.0.0.1", "--http-port=0")
    address = server.find(r"http://(\S+)/\n")
    wait_for(f"/health of {server.name}", lambda: get(address, "/health"))
    yield from (f"GET {route}" for route in ("/", "/metrics") if get(address, route))
    metrics = get(address, "/metrics") or ""
    yield from (f"metric {name}" for name in re.findall(r"# TYPE (interlace_.*)", metrics))
    server.kill()


def get(address: str, route: str) -> str | None:
    connection = HTTPConnection(address, timeout=PATIENCE_S)
    try:
        connection.request("GET", route)
        response = connection.getresponse()
        return response.read().decode() if response.status == 200 else None
    finally:
        connection.close()
