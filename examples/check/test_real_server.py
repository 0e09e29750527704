"""One trip on the real server, amid a fleet, with a closure, a breakdown, a cut and a crash."""

import secrets
import tempfile
import unittest
from contextlib import closing, redirect_stdout
from typing import Any

import grpc
from client import Client as PythonClient
from drive import CAR
from interlace.v1 import operator_pb2 as op
from interlace.v1 import router_pb2 as pb
from interlace.v1.operator_pb2_grpc import OperatorServiceStub
from link import Link
from processes import INTERLACE, PATIENCE_S, Client, Process, wait_for
from proxy import Proxy

# Corner to corner of the built-in grid: ten edges, and about 150 s of the server's time.
ORIGIN, DESTINATION = "x0y1-x1y1", "x5y5-x6y5"
SERVE = "serve --time-scale 10 --commit-lead 3 --log-level warn"
FLEET = "fleet --random-trips 2000 --rate 0.3 --server-timeout 120"


class RealServerTest(unittest.TestCase):
    flags: tuple[str, ...] = ()

    def setUp(self) -> None:
        self.folder = self.enterContext(tempfile.TemporaryDirectory())
        self.start_server(port="0")
        Process(self, [INTERLACE, *FLEET.split(), "--server", self.address], self.folder)
        self.proxy = Proxy(self.address)
        self.addCleanup(self.proxy.close)

    def start_server(self, port: str) -> None:
        self.server = Process(self, [INTERLACE, *SERVE.split(), "--port", port], self.folder)
        line = self.server.wait_for_line("address", lambda line: line.startswith("listening on "))
        self.address = line.split()[-1]
        channel = grpc.insecure_channel(self.address, [("grpc.use_local_subchannel_pool", 1)])
        self.operator = OperatorServiceStub(self.enterContext(channel))

    def trips(self) -> Any:
        return self.operator.ListTrips(op.ListTripsRequest(), timeout=PATIENCE_S).trips

    def wait_for_car(self, what: str, **fields: Any) -> None:
        """Goes by what the server knows, and not by what the client says of itself."""

        def fits(trip: Any) -> bool:
            return trip.vehicle_id == "car" and all(getattr(trip, f) == fields[f] for f in fields)

        wait_for(f"the car to be {what}", lambda: any(map(fits, self.trips())))

    def wait_for_traffic(self) -> None:
        def others_driving() -> int:
            others = (trip for trip in self.trips() if trip.vehicle_id not in ("car", "wreck"))
            return sum(trip.state == op.TRIP_STATE_DRIVING for trip in others)

        wait_for("traffic", lambda: others_driving() >= 5)

    def break_down_on(self, edge_id: str) -> None:
        """Puts a vehicle on the edge that cannot go on."""
        join = pb.Join(vehicle_id="wreck", trip_secret=secrets.token_bytes(16), vehicle=CAR)
        join.origin.edge_id = join.destination.edge_id = edge_id
        link = self.enterContext(closing(Link([self.address], None)))
        wreck = PythonClient(join, link)

        def halt_once_on_road() -> pb.Halt | None:
            wreck.poll(0.01)
            if wreck.trip and (at := wreck.trip.step(now_s := wreck.trip.clock.now_s())):
                halt = pb.Halt(number=1, held_version=wreck.trip.held_version, broken=True)
                halt.time_s, halt.position_m, halt.speed_mps = now_s, at.position_m, at.speed_mps
                return halt
            return None

        with redirect_stdout(None):
            link.send(pb.DriveRequest(halt=wait_for("the wreck to leave", halt_once_on_road)))

    def take_changed_plan(self, client: Client) -> None:
        plans = client.events("accepted")
        seen = {plan["version"] for plan in plans}
        closed = plans[-1]["edge_ids"][-2]  # The furthest edge that has a way round.
        self.operator.CloseEdge(op.CloseEdgeRequest(edge_id=closed), timeout=PATIENCE_S)
        plan = client.wait_for(
            "accepted", lambda plan: plan["version"] not in seen and closed not in plan["edge_ids"]
        )
        self.assertEqual((plan["edge_ids"][-1], plan["holding"]), (DESTINATION, False))

    def stop_for_wreck(self, client: Client) -> None:
        """From here on the car cannot arrive, so nothing else races against it."""
        self.break_down_on(DESTINATION)
        halt = client.wait_for("halted", lambda halt: not halt["off_road"])
        self.wait_for_car("held", state=op.TRIP_STATE_HELD)

        def has_braked() -> Any:
            status = self.operator.GetStatus(op.GetStatusRequest(), timeout=PATIENCE_S)
            return status.server_time_s > halt["time_s"] + 5

        wait_for("the car to brake", has_braked)

    def resume_after_cut(self, client: Client) -> None:
        self.proxy.cut()
        self.resume(client)

    def resume_after_crash(self, client: Client) -> None:
        self.proxy.cut()
        self.server.kill()
        self.start_server(port=self.address.rsplit(":", 1)[1])
        self.resume(client)

    def resume(self, client: Client) -> None:
        self.wait_for_car("out of reach", connected=False)
        joins = len(client.events("joined"))
        self.proxy.target = self.address
        self.wait_for_car("back", connected=True)
        resumed = wait_for("another Join", lambda: client.events("joined")[joins:])
        self.assertNotEqual(resumed[0]["held_version"], "0")

    def test_trip(self) -> None:
        self.wait_for_traffic()
        trip = ("--id", "car", "--from", ORIGIN, "--to", DESTINATION)
        client = Client(self, "--server", self.proxy.address, *trip, *self.flags)
        client.wait_for("accepted")
        self.wait_for_car("driving", state=op.TRIP_STATE_DRIVING)
        self.take_changed_plan(client)
        self.stop_for_wreck(client)
        self.resume_after_cut(client)
        self.resume_after_crash(client)
        self.wait_for_traffic()
        self.operator.ClearVehicle(op.ClearVehicleRequest(vehicle_id="wreck"), timeout=PATIENCE_S)

        self.assertEqual(client.wait_for("ended")["reason"], "END_REASON_ARRIVED")
        self.assertEqual(client.exit_status(), 0)
        self.assertNotIn("car", [trip.vehicle_id for trip in self.trips()])
        # The server checked every report against the plan, and the client every plan.
        reasons = {event["reason"] for event in client.events("halted") + client.events("refused")}
        self.assertFalse(reasons & {"STOP_REASON_OFF_PLAN", "REFUSE_REASON_MALFORMED"})
        self.assertEqual(client.events("problem"), [])


class SteeredRealServerTest(RealServerTest):
    flags = ("--steered",)
