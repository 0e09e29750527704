"""Checks a release's fleet and its `admin` against this tree's server."""

import json

from programs import PATIENCE_S, Launcher, Process, require, rows

GRID_EDGE = "x2y1-x3y1"


def check_fleet(old: Launcher, new: Launcher, map_flag: str) -> None:
    _, address = new.serve(map_flag)
    finish_fleet(old, start_fleet(old, address, "--random-trips=60", "--rate=2"))


def start_fleet(old: Launcher, address: str, *demand: str) -> Process:
    flags = [f"--server={address}", f"--server-timeout={PATIENCE_S}", "--summary=fleet.json"]
    return old.start("fleet", *flags, *demand)


def finish_fleet(old: Launcher, fleet: Process) -> dict[str, float]:
    """Asks more than the exit status does, which excuses refusals and some collisions."""
    fleet.finish()
    summary: dict[str, float] = json.loads((old.folder / "fleet.json").read_text())
    words = fleet.last_words()
    require(summary["finished"] == summary["trips"], f"not every trip finished:\n{words}")
    for key in ("collisions", "unavoidable_collisions", "stop_orders"):
        require(summary[key] == 0, f"{key} is {summary[key]}:\n{words}")
    # A vehicle that the server has forgotten still drives to its end, but it complains.
    require("interlace: trip " not in fleet.errors(), f"vehicles had problems:\n{words}")
    return summary


def check_admin(old: Launcher, new: Launcher) -> None:
    """The upgrade check has `trips`, which needs traffic."""
    _, address = new.serve("--grid=5x5")
    old.admin(address, "close", GRID_EDGE)
    blocked = old.admin(address, "blocked")
    require(GRID_EDGE in blocked, f"`blocked` lacks the closed edge:\n{blocked}")
    require(closed_edges(old, address) == "1", "`status` does not count the closed edge")
    old.admin(address, "open", GRID_EDGE)
    require(closed_edges(old, address) == "0", "`open` left the edge closed")
    old.start("admin", f"--server={address}", "clear", "nobody").finish(status=2)


def closed_edges(old: Launcher, address: str) -> str:
    figures = rows("NAME  VALUE\n" + old.admin(address, "status"))
    return next(row["VALUE"] for row in figures if row["NAME"] == "Closed edges")
