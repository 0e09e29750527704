"""A client that has joined a scripted server, and the exchanges that checks have with it."""

import unittest
from typing import Any

from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Plan
from processes import wait_for
from scripted_server import ScriptedServer, start_client, steady_plan

# So far ahead that no slow machine gets there.
LATER_S = 500


class ScriptedTrip(unittest.TestCase):
    flags: tuple[str, ...] = ()

    def setUp(self) -> None:
        self.server = ScriptedServer(self)
        self.client = start_client(self, self.server.address, *self.flags)
        self.stream = self.server.next_stream()
        self.join = self.stream.expect("join")
        self.start_s = self.server.now_s()
        self.later_s = self.start_s + LATER_S

    def next_plan(self, version: int, **fields: Any) -> Plan:
        """The motion of a vehicle that left a second before the start."""
        return steady_plan(version, self.start_s - 1, effective_time_s=self.later_s, **fields)

    def assert_accepts(self, plan: Plan) -> None:
        self.stream.send(plan=plan)
        self.assertEqual(self.stream.expect("accept").version, plan.version)

    def assert_refuses(self, plan: Plan, held: int, reason: pb.RefuseReason) -> None:
        self.stream.send(plan=plan)
        expected = pb.Refuse(version=plan.version, held_version=held, reason=reason)
        self.assertEqual(self.stream.expect("refuse"), expected)

    def order(self, number: int, limits_m: dict[int, float], **fields: Any) -> Any:
        limits = [pb.StopLimit(version=v, position_m=p) for v, p in limits_m.items()]
        self.stream.send(stop=pb.StopOrder(number=number, limits=limits, **fields))
        return self.stream.expect("halt")

    def standstill(self) -> pb.PositionReport:
        reports = self.stream.reports
        return wait_for("a standstill", lambda: [r for r in reports if r.speed_mps == 0])[0]
