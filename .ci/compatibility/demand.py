"""Makes traffic for an upgrade, on any map.

Crawlers stay on the road for over a real minute, which outlasts even a busy machine's restart.
Cars catch up with them, so a server that has lost their plans is sure to cause a crash.
"""

from itertools import cycle
from typing import NamedTuple
from xml.etree import ElementTree

from programs import Launcher

CRAWLERS = 8
# This leaves a fleet that is slow to start the time to get the vehicle onto the road.
BREAKDOWN_S = 40
# The others leave after the breakdown, so that nobody is too close to stop for it.
FIRST_DEPARTURE_S = 50
LAST_DEPARTURE_S = 330
CRAWL_S = 350
CAR_INTERVAL_S = 3
# The check lasts until the last car has arrived.
MAX_TRIP_M = 1200
FLEET_FLAGS = ["--trips=trips.rou.xml", "--events=events.csv"]


class Route(NamedTuple):
    length_m: float
    origin: str
    destination: str


def write(old: Launcher, map_flag: str) -> str:
    """Writes the files of FLEET_FLAGS. Returns an edge to close, which some cars are bound for."""
    departures_s = range(FIRST_DEPARTURE_S + CRAWLERS, LAST_DEPARTURE_S, CAR_INTERVAL_S)
    routes = drivable_routes(old, map_flag, len(departures_s))
    # The shortest routes are the least likely to be in the crawlers' way.
    shortest, *others = sorted(routes)
    closed_edge = shortest.destination
    unhindered = [route for route in others if closed_edge not in (route.origin, route.destination)]
    trips = [trip("broken", 0, unhindered[0], duration_s=2 * BREAKDOWN_S)]
    for i, route in enumerate(unhindered[-CRAWLERS:]):
        trips.append(trip(f"crawler{i}", FIRST_DEPARTURE_S + i, route, CRAWL_S))
    for depart_s, route in zip(departures_s, cycle(routes)):
        trips.append(trip(f"car{depart_s}", depart_s, route))
    (old.folder / "trips.rou.xml").write_text("\n".join(["<routes>", *trips, "</routes>"]))
    (old.folder / "events.csv").write_text(
        f"time,event,target\n{BREAKDOWN_S},breakdown,broken\n{LAST_DEPARTURE_S},repair,broken\n"
    )
    return closed_edge


def drivable_routes(old: Launcher, map_flag: str, count: int) -> list[Route]:
    """They come from the release, so no change to this tree can alter them."""
    demand = [f"--random-trips={count}", f"--max-trip-length={MAX_TRIP_M}"]
    old.run("simulate", map_flag, *demand, "--tripinfo-output=routes.xml")
    trips = [trip.attrib for trip in ElementTree.parse(old.folder / "routes.xml").getroot()]
    return [
        Route(float(trip["routeLength"]), edge(trip["departLane"]), edge(trip["arrivalLane"]))
        for trip in sorted(trips, key=lambda trip: trip["id"])
        # A vehicle that is longer than its first edge starts with its front in the intersection.
        if not trip["departLane"].startswith(":")
    ]


def edge(lane: str) -> str:
    return lane.rpartition("_")[0]


def trip(name: str, depart_s: int, route: Route, duration_s: float = 0) -> str:
    """With a duration, the vehicle is so slow that its trip takes about that long."""
    speed = f'maxSpeed="{route.length_m / duration_s:.2f}"' if duration_s else ""
    return (
        f'<vType id="{name}" {speed}/><trip id="{name}" type="{name}" depart="{depart_s}"'
        f' from="{route.origin}" to="{route.destination}"/>'
    )
