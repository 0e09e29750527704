"""Upgrades a release's group one member at a time, as the manual says, under its own fleet."""

import socket

from clients import finish_fleet, start_fleet
from programs import Launcher, Process, require, wait_for

IDS = ("a", "b", "c")


def free_ports(count: int) -> list[int]:
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


def check_rolling_upgrade(old: Launcher, new: Launcher) -> None:
    ports = free_ports(2 * len(IDS))
    cluster = ",".join(f"{name}=127.0.0.1:{port}" for name, port in zip(IDS, ports[::2]))
    client_ports = dict(zip(IDS, ports[1::2]))
    addresses = ",".join(f"127.0.0.1:{port}" for port in client_ports.values())

    def serve(launcher: Launcher, name: str) -> Process:
        flags = [f"--node={name}", f"--cluster={cluster}", f"--data-dir={old.folder / name}"]
        return launcher.serve("--grid=5x5", *flags, port=str(client_ports[name]))[0]

    members = {name: serve(old, name) for name in IDS}
    wait_for("a leader", lambda: leader_among(members))
    fleet = start_fleet(old, addresses, "--random-trips=100", "--rate=0.5")
    wait_for("traffic under the release", lambda: len(new.trips(addresses)) >= 5)

    for name in sorted(IDS, key=lambda name: name == leader_among(members)):
        members[name].kill()
        members[name] = serve(new, name)

    wait_for("a leader of this tree", lambda: leader_among(members))
    require(fleet.is_running(), "the fleet ended before the upgrade did, which proves too little")
    require(finish_fleet(old, fleet)["reconnects"] > 0, "no vehicle reconnected")
    listed = new.admin(addresses, "members")
    require(listed.count(" voter ") == 2 and " down " not in listed, f"it is not whole:\n{listed}")


def leader_among(members: dict[str, Process]) -> str | None:
    for name, member in members.items():
        log = member.errors()
        if log.count("planning, with") > log.count("no longer planning"):
            return name
    return None
