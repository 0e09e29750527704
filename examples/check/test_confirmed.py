"""How a client keeps to the limits of confirmed separation. Its reports show where it drives."""

import math
import os
import signal
import tempfile
import unittest
from typing import Any

from course import Course
from interlace.v1 import router_pb2 as pb
from processes import INTERLACE, Client, Process, wait_for
from relay import Relay
from scripted_server import SPEED_MPS, holding_plan, steady_plan
from scripted_trip import ScriptedTrip

SERVE = "serve --separation confirmed --time-scale 10 --commit-lead 3 --port 0 --log-level warn"
# Due east, so that x alone tells how far the car has come.
IDEAL_TRIP = "--id ideal --from x0y1-x1y1 --to x0y1-x1y1"
STEERED_TRIP = "--id steered --from x0y3-x1y3 --to x0y3-x1y3 --steered"
ROUNDING_M = 0.005


def setUpModule() -> None:
    """The server takes seconds to start, so it does that during the scripted checks."""
    owner = unittest.TestCase()
    unittest.addModuleCleanup(owner.doCleanups)
    folder = owner.enterContext(tempfile.TemporaryDirectory())
    ConfirmedServerTest.server = Process(owner, [INTERLACE, *SERVE.split()], folder)


def stand_m(halt: pb.Halt, vehicle: pb.Vehicle) -> Any:
    rate_mps2 = halt.deceleration_mps2 or vehicle.max_deceleration_mps2
    return halt.position_m + halt.speed_mps**2 / (2 * rate_mps2)


class LimitsTest(ScriptedTrip):
    def move(self, limits_m: dict[int, float]) -> None:
        limits = [pb.StopLimit(version=v, position_m=p) for v, p in limits_m.items()]
        self.stream.send(limits=pb.Limits(limits=limits))

    def test_stops_at_the_furthest_limit_that_came_in_time_for_its_version(self) -> None:
        self.assertTrue(self.join.keeps_limits)
        self.stream.send(reminder=steady_plan(7, self.server.now_s(), limit_m=23))
        self.move({6: 900, 7: 25, 8: 900})
        self.move({7: 24})
        halt = self.stream.expect("halt")
        self.assertGreater(self.server.now_s(), halt.time_s - 0.3)
        self.assertEqual((halt.number, halt.held_version, halt.order_number), (1, 7, 0))
        self.assertAlmostEqual(stand_m(halt, self.join.vehicle), 25, 4)
        self.move({7: 900})
        reports = self.stream.reports
        wait_for("a stop", lambda: [r for r in reports if r.speed_mps == 0 or r.x_m > 26])
        self.assertAlmostEqual(reports[-1].x_m, 25, 4)
        span_s = reports[-1].measured_time_s - reports[0].measured_time_s
        self.assertLess(span_s / (len(reports) - 1), 0.3)

        self.stream.end()
        self.stream = self.server.next_stream()
        self.assertEqual(self.stream.expect("join").halt_number, 1)
        self.assertEqual(self.stream.expect("halt"), halt)
        plan = holding_plan(8, self.later_s, 25, replaces_version=7, halt_number=1, limit_m=25)
        self.assert_accepts(plan)

    def test_refuses_a_limit_that_it_cannot_keep(self) -> None:
        self.stream.send(reminder=steady_plan(7, self.start_s - 1, limit_m=9000))
        for version, limit_m in ((8, 15), (9, 0), (10, -1)):
            plan = self.next_plan(version, replaces_version=7, limit_m=limit_m)
            self.assert_refuses(plan, 7, pb.REFUSE_REASON_TOO_LATE)
        plan = self.next_plan(11, replaces_version=7, limit_m=math.nan)
        self.assert_refuses(plan, 7, pb.REFUSE_REASON_MALFORMED)
        self.assert_accepts(self.next_plan(12, replaces_version=7, limit_m=3000))

    def test_keeps_its_limit_under_an_order_to_stop_further_on(self) -> None:
        self.stream.send(reminder=steady_plan(7, self.server.now_s(), limit_m=21))
        self.assertEqual(self.order(1, {7: 6000}).number, 1)
        halt = self.stream.expect("halt")
        self.assertEqual((halt.number, halt.order_number), (2, 1))
        self.assertAlmostEqual(stand_m(halt, self.join.vehicle), 21, 4)

    def test_stays_at_its_origin_with_too_little_ground(self) -> None:
        self.assertTrue(self.join.HasField("halt_number"))
        self.assert_accepts(steady_plan(7, self.server.now_s() + 1, limit_m=5))
        expected = pb.Halt(number=1, held_version=7, off_road=True)
        self.assertEqual(self.stream.expect("halt"), expected)
        self.move({7: 900})
        self.assert_accepts(steady_plan(8, self.later_s, replaces_version=7, halt_number=1))
        self.assertEqual(self.stream.reports, [])

    def test_arrives_promptly_under_a_limit_at_the_end(self) -> None:
        plan = steady_plan(7, self.server.now_s() - 0.5, SPEED_MPS, limit_m=SPEED_MPS)
        self.stream.send(reminder=plan)
        self.stream.expect("arrived")
        self.assertAlmostEqual(self.server.now_s(), plan.arrival_time_s + 0.2, delta=0.5)


class ConfirmedServerTest(unittest.TestCase):
    server: Process

    def limit_x_m(self, relay: Relay) -> float:
        """The furthest that the server has let the car go, under any plan."""
        vehicle = relay.seen("join")[0].vehicle
        plans = {plan.version: plan for plan in relay.seen("plan")}
        limits = [(plan.version, plan.limit_m) for plan in plans.values()]
        limits += [(k.version, k.position_m) for m in relay.seen("limits") for k in m.limits]
        return max(Course(plans[v], vehicle).pose(m).x_m for v, m in limits if v in plans)

    def stop_during_pause(self, relay: Relay) -> None:
        wait_for("speed", lambda: [r for r in relay.seen("position") if r.speed_mps > 8])

        self.server.send_signal(signal.SIGSTOP)
        before = len(relay.seen("position"))

        def stands() -> Any:
            reports = relay.seen("position")[before:]
            for report in reports[-1:]:
                self.assertLessEqual(report.x_m, self.limit_x_m(relay) + ROUNDING_M)
            return len(reports) >= 10 and not any(r.speed_mps for r in reports[-10:])

        wait_for("the car to stand", stands)
        halt, vehicle = relay.seen("halt")[-1], relay.seen("join")[0].vehicle
        self.assertEqual(halt.deceleration_mps2, vehicle.build.emergency_deceleration_mps2)
        (plan, *_) = (plan for plan in relay.seen("plan") if plan.version == halt.held_version)
        promised = Course(plan, vehicle).pose(stand_m(halt, vehicle))
        self.assertAlmostEqual(relay.seen("position")[-1].x_m, promised.x_m, 3)
        self.server.send_signal(signal.SIGCONT)

    def test_stops_by_its_limit_while_the_server_is_paused_and_then_arrives(self) -> None:
        line = self.server.wait_for_line("address", lambda line: line.startswith("listening on "))
        cars = []
        for trip in [IDEAL_TRIP] + [STEERED_TRIP] * (os.environ.get("STEERED") != "no"):
            relay = Relay(self, line.split()[-1])
            client = Client(self, "--server", relay.address, *trip.split())
            client.wait_for("accepted")
            self.stop_during_pause(relay)
            cars.append((client, relay))

        for client, relay in cars:
            self.assertEqual(client.wait_for("ended")["reason"], "END_REASON_ARRIVED")
            self.assertEqual(client.exit_status(), 0)
            self.assertNotIn(pb.STOP_REASON_OFF_PLAN, [m.reason for m in relay.seen("stop")])
            self.assertNotIn(pb.REFUSE_REASON_MALFORMED, [m.reason for m in relay.seen("refuse")])
