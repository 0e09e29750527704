"""Drives one trip as a car that is always at its setpoint."""

import argparse
import math
import secrets
import sys
from pathlib import Path

import grpc
from client import Client
from interlace.v1 import router_pb2 as pb
from interlace.v1.network_pb2 import Place
from link import Link

CONTROL_PERIOD_S = 0.02
CAR = pb.Vehicle(
    length_m=5,
    width_m=1.8,
    vehicle_class="passenger",
    max_speed_mps=50,
    max_acceleration_mps2=2.6,
    max_deceleration_mps2=4.5,
    min_gap_m=2.5,
    reaction_time_s=1,
    clock_tolerance_s=0.25,
)
BUILD = pb.Build(
    wheelbase_m=2.9,
    front_overhang_m=0.95,
    max_steering_angle_rad=0.65,
    max_steering_rate_radps=0.7,
    max_lateral_acceleration_mps2=3,
    max_jerk_mps3=5,
    emergency_deceleration_mps2=7,
)


def drive(client: Client, patience_s: float, accuracy_m: float) -> None:
    while not client.is_done(patience_s):
        client.poll(CONTROL_PERIOD_S)
        if client.trip:
            now_s = client.trip.clock.now_s()
            if setpoint := client.trip.step(now_s):
                # A real vehicle steers by setpoint.wheels here, and reports what it measures.
                client.report(now_s, setpoint, accuracy_m)


def read(file: str) -> bytes:
    try:
        return Path(file).read_bytes()
    except OSError as error:
        raise argparse.ArgumentTypeError(error) from error


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--server", required=True, metavar="HOST:PORT[,...]")
    parser.add_argument("--id", required=True)
    parser.add_argument("--from", required=True, dest="origin", metavar="EDGE")
    parser.add_argument("--to", required=True, metavar="EDGE")
    parser.add_argument("--steered", action="store_true", help="state a build, as a real car must")
    parser.add_argument("--accuracy", type=float, default=0, metavar="M", help="of its reports")
    parser.add_argument("--server-timeout", type=float, default=60, metavar="S")
    for flag in ("--tls-ca", "--tls-cert", "--tls-key"):
        parser.add_argument(flag, type=read, metavar="PEM")
    flags = parser.parse_args()
    if bool(flags.tls_cert) != bool(flags.tls_key):
        parser.error("--tls-cert and --tls-key go together")
    if not 0 <= flags.accuracy < math.inf:
        parser.error("--accuracy must be a number, 0 or more")

    tls = (flags.tls_ca, flags.tls_key, flags.tls_cert)
    link = Link(flags.server.split(","), grpc.ssl_channel_credentials(*tls) if any(tls) else None)
    join = pb.Join(
        vehicle_id=flags.id,
        trip_secret=secrets.token_bytes(16),
        vehicle=CAR,
        origin=Place(edge_id=flags.origin),
        destination=Place(edge_id=flags.to),
    )
    if flags.steered:
        join.vehicle.build.CopyFrom(BUILD)
    client = Client(join, link)
    try:
        drive(client, flags.server_timeout, flags.accuracy)
    finally:
        link.close()
    if client.ended is None:
        print("no server would take the trip in time", file=sys.stderr)
    return 0 if client.trip and client.trip.arrived else 1


if __name__ == "__main__":
    sys.exit(main())
