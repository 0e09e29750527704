"""Checks that this tree's server goes on from a directory that a release wrote under traffic.

One fleet drives throughout, because a fleet sees collisions among its own vehicles only.
"""

import shutil

import demand
from clients import finish_fleet, start_fleet
from programs import Launcher, Process, Row, require, rows, wait_for

# How many cars must be on the road with the crawlers, both before the restart and after it.
CARS = 5
# A trip passes through these by the clock alone.
PLANNED_STATES = {"scheduled", "driving", "overdue"}


def check_upgrade(old: Launcher, new: Launcher, map_flag: str) -> None:
    data = old.folder / "data"
    closed_edge = demand.write(old, map_flag)
    server, address = old.serve(map_flag, f"--data-dir={data}")
    old.admin(address, "close", "--", closed_edge)
    fleet = start_fleet(old, address, *demand.FLEET_FLAGS)
    wait_for_traffic(old, address, fleet, "traffic under the release", earlier=set())

    server.kill()
    for launcher in (old, new):
        shutil.copytree(data, launcher.folder / "copy")
    new.serve(map_flag, f"--data-dir={data}", port=address.rpartition(":")[2])

    inherited = {trip["VEHICLE"] for trip in old.trips(address)}
    old.admin(address, "open", "--", closed_edge)
    wait_for_traffic(old, address, fleet, "new cars among the crawlers", earlier=inherited)
    compare_copies(old, new, map_flag, closed_edge)
    finish_fleet(old, fleet)


def wait_for_traffic(
    old: Launcher, address: str, fleet: Process, what: str, earlier: set[str]
) -> None:
    """Waits until crawlers and cars, other than the earlier cars, are driving with links up."""

    def is_busy() -> bool:
        require(fleet.is_running(), f"the fleet ended before {what}:\n{fleet.last_words()}")
        trips = [trip for trip in old.trips(address) if trip["LINK"] == "up"]
        driving = [trip["VEHICLE"] for trip in trips if trip["STATE"] == "driving"]
        crawlers = sum(name.startswith("crawler") for name in driving)
        cars = sum(name.startswith("car") and name not in earlier for name in driving)
        return crawlers >= demand.CRAWLERS / 2 and cars >= CARS

    wait_for(what, is_busy)


def compare_copies(old: Launcher, new: Launcher, map_flag: str, closed_edge: str) -> None:
    """Has both open the directory out of the vehicles' reach, where the two must agree exactly."""
    stored = read_copy(old, map_flag)
    for name in ("trip crawler0", "place broken", f"closed {closed_edge}"):
        require(name in stored, f"the release stored no {name}, so the check proves too little")
    taken_over = read_copy(new, map_flag)
    # A later `admin` may have more columns.
    differences = [
        f"{name}: {row} became {taken_over.get(name)}"
        for name, row in stored.items()
        if not row.items() <= taken_over.get(name, {}).items()
    ]
    differences += [f"{name} is new" for name in taken_over if name not in stored]
    require(not differences, "the directory did not open whole:\n" + "\n".join(differences))


def read_copy(launcher: Launcher, map_flag: str) -> dict[str, Row]:
    server, address = launcher.serve(map_flag, "--data-dir=copy")
    trips = launcher.trips(address)
    edges, places = map(rows, launcher.admin(address, "blocked").split("\n\n"))
    server.kill()
    return (
        {f"trip {trip['VEHICLE']}": timeless(trip) for trip in trips}
        | {f"closed {edge['CLOSED EDGE']}": edge for edge in edges}
        | {f"place {place['VEHICLE']}": place for place in places}
    )


def timeless(trip: Row) -> Row:
    """Leaves out what depends on when it was asked, as the clock runs on."""
    state = "planned" if trip["STATE"] in PLANNED_STATES else trip["STATE"]
    return {"STATE": state, "DESTINATION": trip["DESTINATION"], "ARRIVAL_S": trip["ARRIVAL_S"]}
