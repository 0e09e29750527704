"""What a client that states a build must do besides: steer, report its heading and brake hard."""

import math
from typing import Any

from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Arc, Plan, Steering
from processes import wait_for
from scripted_server import SPEED_MPS, steady_plan
from scripted_trip import LATER_S, ScriptedTrip

ACCURACY_M = 0.25


class SteeredRulesTest(ScriptedTrip):
    flags = ("--steered", "--accuracy", str(ACCURACY_M))

    def steering(self, **fields: Any) -> Steering:
        usual: dict[str, Any] = {
            "wheelbase_m": self.join.vehicle.build.wheelbase_m,
            "front_overhang_m": self.join.vehicle.build.front_overhang_m,
            "heading_rad": [0, 0],
            "curvature_per_m": [0, 0],
        }
        return Steering(**(usual | fields))

    def put_on_road(self, **steering: Any) -> None:
        plan = steady_plan(7, self.start_s - 1, steering=self.steering(**steering))
        self.stream.send(reminder=plan)

    def replacement(self, version: int, **steering: Any) -> Plan:
        return self.next_plan(version, replaces_version=7, steering=self.steering(**steering))

    def test_refuses_a_first_plan_with_no_steering_or_the_wrong_one(self) -> None:
        build = self.join.vehicle.build
        flaws = [
            None,
            self.steering(wheelbase_m=build.wheelbase_m + 0.1),
            self.steering(front_overhang_m=build.front_overhang_m + 0.1),
            self.steering(heading_rad=[0]),
            self.steering(heading_rad=[0, 90]),
            self.steering(curvature_per_m=[0, 0, 0]),
            self.steering(curvature_per_m=[0, math.nan]),
        ]
        for version, steering in enumerate(flaws, 1):
            plan = steady_plan(version, self.later_s, steering=steering)
            self.assert_refuses(plan, 0, pb.REFUSE_REASON_MALFORMED)
        self.assert_accepts(steady_plan(20, self.later_s, steering=self.steering()))

    def test_takes_only_a_plan_that_meets_in_heading_and_curvature(self) -> None:
        self.put_on_road(heading_rad=[3.14, 3.14])
        malformed = pb.REFUSE_REASON_MALFORMED
        self.assert_refuses(self.replacement(8, heading_rad=[3.1, 3.1]), 7, malformed)
        bent = self.replacement(9, heading_rad=[3.14, 3.14], curvature_per_m=[0.02, 0.02])
        self.assert_refuses(bent, 7, malformed)
        self.assert_accepts(self.replacement(10, heading_rad=[-3.14, -3.14]))

    def test_reports_its_accuracy_and_the_heading_that_the_steering_gives(self) -> None:
        self.put_on_road(heading_rad=[0.1, 0.1])
        report = wait_for("a report", lambda: self.stream.reports)[0]
        self.assertAlmostEqual(report.heading_rad, 0.1)
        self.assertEqual(report.accuracy_m, ACCURACY_M)

    def test_brakes_at_its_emergency_rate_only_for_a_limit_that_needs_it(self) -> None:
        self.put_on_road()
        self.assertEqual(self.order(1, {7: 6000}).deceleration_mps2, 0)
        halt = self.order(2, {7: 0})
        emergency_mps2 = self.join.vehicle.build.emergency_deceleration_mps2
        self.assertGreater(emergency_mps2, self.join.vehicle.max_deceleration_mps2)
        self.assertEqual(halt.deceleration_mps2, emergency_mps2)
        again = self.order(3, {})
        self.assertEqual((again.number, again.time_s), (3, halt.time_s))
        self.assertEqual(again.deceleration_mps2, emergency_mps2)
        stand_m = halt.position_m + SPEED_MPS**2 / (2 * emergency_mps2)
        self.assertAlmostEqual(self.standstill().x_m, stand_m)

    def test_brakes_at_its_ordinary_rate_when_off_plan(self) -> None:
        self.put_on_road()
        halt = self.order(1, {7: 0}, reason=pb.STOP_REASON_OFF_PLAN)
        self.assertEqual((halt.speed_mps, halt.deceleration_mps2), (SPEED_MPS, 0))

    def test_keeps_the_rate_of_an_emergency_braking_that_its_plan_contains(self) -> None:
        vehicle = self.join.vehicle
        rate_mps2 = (vehicle.max_deceleration_mps2 + vehicle.build.emergency_deceleration_mps2) / 2
        # No car is this fast, but no slow machine sees the end of its braking either.
        speed_mps = rate_mps2 * LATER_S
        stand_m = speed_mps * LATER_S / 2
        plan = steady_plan(7, self.start_s - 1, 2 * stand_m, steering=self.steering())
        plan.arcs[0].speed_mps, plan.arcs[0].acceleration_mps2 = speed_mps, -rate_mps2
        plan.arcs.append(Arc(start_time_s=self.later_s - 1, position_m=stand_m))
        plan.arrival_time_s = math.inf
        self.stream.send(reminder=plan)
        self.assertAlmostEqual(self.order(1, {}).deceleration_mps2, rate_mps2)
        off_plan = self.order(2, {}, reason=pb.STOP_REASON_OFF_PLAN)
        self.assertAlmostEqual(off_plan.deceleration_mps2, rate_mps2)
