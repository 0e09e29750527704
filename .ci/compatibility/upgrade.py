"""Checks that this tree's server goes on from a directory that a release wrote under traffic.

One fleet drives throughout, because a fleet sees collisions among its own vehicles only.
"""

import shutil
from pathlib import Path
from statistics import median
from xml.etree import ElementTree

import demand
from clients import finish_fleet, start_fleet
from programs import Launcher, Process, Row, require, rows, wait_for

# How many cars must be on the road with the crawlers, both before the restart and after it.
CARS = 5
# A trip passes through these by the clock alone.
PLANNED_STATES = {"scheduled", "driving", "overdue"}

State = dict[str, Row]


def check_upgrade(old: Launcher, new: Launcher, map_flag: str) -> None:
    data = old.folder / "data"
    closed_edge = demand.write(old, map_flag)
    server, address = old.serve(map_flag, f"--data-dir={data}")
    old.admin(address, "close", "--", closed_edge)
    fleet = start_fleet(old, address, *demand.FLEET_FLAGS, "--tripinfo-output=driven.xml")
    wait_for("traffic under the release", lambda: is_busy(old, address, fleet))

    server.kill()
    for launcher in (old, new):
        shutil.copytree(data, launcher.folder / "copy")
    new.serve(map_flag, f"--data-dir={data}", port=address.rpartition(":")[2])
    old.admin(address, "open", "--", closed_edge)

    stored = compare_copies(old, new, map_flag)
    summary = finish_fleet(old, fleet)
    for name in ("trip crawler0", "place broken", f"closed {closed_edge}"):
        require(name in stored, f"the release stored no {name}, so the check proves too little")
    require(summary["reconnects"] >= demand.CRAWLERS, "too few vehicles reconnected")
    require(
        count_newcomers(old.folder / "driven.xml", stored) >= CARS,
        f"too few cars joined while the old vehicles were on the road:\n{fleet.last_words()}",
    )


def is_busy(old: Launcher, address: str, fleet: Process) -> bool:
    require(fleet.is_running(), f"the fleet ended before the upgrade:\n{fleet.last_words()}")
    driving = [trip["VEHICLE"] for trip in old.trips(address) if trip["STATE"] == "driving"]
    crawlers = sum(name.startswith("crawler") for name in driving)
    return crawlers == demand.CRAWLERS and len(driving) - crawlers >= CARS


def count_newcomers(tripinfo: Path, stored: State) -> int:
    """Counts the cars that the release never planned, and that left while most crawlers drove."""
    trips = {trip.attrib["id"]: trip.attrib for trip in ElementTree.parse(tripinfo).getroot()}
    crawlers = [trip for name, trip in trips.items() if name.startswith("crawler")]
    from_s = max(due_s(trip) for name, trip in trips.items() if f"trip {name}" in stored)
    until_s = median(float(trip["arrival"]) for trip in crawlers)
    return sum(due_s(trip) > from_s and float(trip["depart"]) < until_s for trip in trips.values())


def due_s(trip: dict[str, str]) -> float:
    return float(trip["depart"]) - float(trip["departDelay"])


def compare_copies(old: Launcher, new: Launcher, map_flag: str) -> State:
    """Has both open the directory out of the vehicles' reach, where the two must agree exactly."""
    (stored,) = read_copy(old, map_flag, admins=[old])
    for taken_over in read_copy(new, map_flag, admins=[old, new]):
        # A later `admin` may have more columns.
        differences = [
            f"{name}: {row} became {taken_over.get(name)}"
            for name, row in stored.items()
            if not row.items() <= taken_over.get(name, {}).items()
        ]
        differences += [f"{name} is new" for name in taken_over if name not in stored]
        require(not differences, "the directory did not open whole:\n" + "\n".join(differences))
    return stored


def read_copy(launcher: Launcher, map_flag: str, admins: list[Launcher]) -> list[State]:
    server, address = launcher.serve(map_flag, "--data-dir=copy")
    states = [read_state(admin, address) for admin in admins]
    server.kill()
    return states


def read_state(launcher: Launcher, address: str) -> State:
    trips = launcher.trips(address)
    edges, places = map(rows, launcher.admin(address, "blocked").split("\n\n"))
    return (
        {f"trip {trip['VEHICLE']}": timeless(trip) for trip in trips}
        | {f"closed {edge['CLOSED EDGE']}": edge for edge in edges}
        | {f"place {place['VEHICLE']}": place for place in places}
    )


def timeless(trip: Row) -> Row:
    """Leaves out what depends on when it was asked, as the clock runs on."""
    state = "planned" if trip["STATE"] in PLANNED_STATES else trip["STATE"]
    return {"STATE": state, "DESTINATION": trip["DESTINATION"], "ARRIVAL_S": trip["ARRIVAL_S"]}
