"""How a client answers plans, orders and endings, even those that a real server rarely sends."""

import math
from typing import Any

import grpc
from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Arc, Polyline
from processes import wait_for
from scripted_server import SPEED_MPS, holding_plan, steady_plan
from scripted_trip import LATER_S, ScriptedTrip


class RulesTest(ScriptedTrip):
    def put_on_road(self, length_m: float = 10_000) -> None:
        """A reminder does that with no race against the clock. It is version 7."""
        self.stream.send(reminder=steady_plan(7, self.start_s - 1, length_m))

    def resume(self) -> Any:
        self.stream.end()
        self.stream = self.server.next_stream()
        return self.stream.expect("join")

    def stands_at_m(self, halt: pb.Halt) -> Any:
        return halt.position_m + halt.speed_mps**2 / (2 * self.join.vehicle.max_deceleration_mps2)

    def test_orders_versions_as_64_bit_numbers(self) -> None:
        held = 0
        for version in (9, 10, 2**53, 2**53 + 1):
            self.assert_accepts(steady_plan(version, self.later_s, replaces_version=held))
            held = version

    def test_accepts_a_repeat_and_ignores_the_old_and_the_unknown(self) -> None:
        self.put_on_road()
        self.stream.send(plan=self.next_plan(6, replaces_version=7))
        self.stream.send(reminder=self.next_plan(8, replaces_version=7))
        self.stream.send()
        self.assert_accepts(steady_plan(7, self.start_s - 1))

    def test_refuses_a_plan_for_another_version_or_halt_for_good(self) -> None:
        self.put_on_road()
        wrong = pb.REFUSE_REASON_WRONG_VERSION
        self.assert_refuses(self.next_plan(8, replaces_version=6), 7, wrong)
        self.assert_refuses(self.next_plan(9, replaces_version=7, halt_number=1), 7, wrong)
        self.resume()
        self.stream.send(plan=self.next_plan(9, replaces_version=7))
        self.assertEqual(self.stream.expect("refuse").version, 9)
        self.assert_accepts(self.next_plan(10, replaces_version=7))

    def test_refuses_a_malformed_plan(self) -> None:
        self.put_on_road()
        first = Arc(start_time_s=self.start_s - 1, speed_mps=SPEED_MPS)
        flaws: list[dict[str, Any]] = [
            {"arcs": []},
            {"path": None},
            {"path": Polyline(x_m=[0, 0, 10_000], y_m=[0, 0, 0])},
            {"path": Polyline(x_m=[0, math.nan], y_m=[0, 0])},
            {"arcs": [Arc(start_time_s=self.start_s - 2, position_m=5), first]},
            {"arrival_time_s": math.inf},
            {"path": Polyline(x_m=[0, 10_000], y_m=[1, 1])},
        ]
        plans = [self.next_plan(8 + i, replaces_version=7, **flaw) for i, flaw in enumerate(flaws)]
        # Sound in itself, but 10 m behind the vehicle.
        plans.append(steady_plan(20, self.start_s, replaces_version=7))
        plans[-1].effective_time_s = self.later_s
        for plan in plans:
            self.assert_refuses(plan, 7, pb.REFUSE_REASON_MALFORMED)

    def test_reports_where_its_plan_puts_it(self) -> None:
        self.put_on_road()
        report = wait_for("a report", lambda: self.stream.reports)[0]
        self.assertTrue(self.start_s - 0.3 < report.measured_time_s < self.server.now_s() + 0.3)
        self.assertAlmostEqual(report.x_m, SPEED_MPS * (report.measured_time_s - self.start_s + 1))

    def test_brakes_at_the_last_instant_and_keeps_the_earlier_stop(self) -> None:
        self.put_on_road()
        halt = self.order(1, {6: 100, 7: 6000})
        self.assertEqual((halt.number, halt.order_number, halt.held_version), (1, 1, 7))
        self.assertAlmostEqual(self.stands_at_m(halt), 6000, 4)
        self.assertAlmostEqual(halt.position_m, SPEED_MPS * (halt.time_s - self.start_s + 1), 4)
        self.assertEqual(self.order(1, {7: 5000}), halt)
        further = self.order(2, {7: 7000})
        self.assertEqual((further.number, further.time_s), (2, halt.time_s))
        self.assertAlmostEqual(self.stands_at_m(self.order(3, {7: 5000})), 5000, 4)

    def test_brakes_now_when_off_plan_and_does_stand(self) -> None:
        self.put_on_road()
        halt = self.order(1, {7: 6000}, reason=pb.STOP_REASON_OFF_PLAN)
        self.assertTrue(self.start_s - 0.3 < halt.time_s < self.server.now_s() + 0.3)
        self.assertAlmostEqual(self.standstill().x_m, self.stands_at_m(halt))

    def test_repeats_its_halt_until_it_takes_a_plan_that_knows_of_it(self) -> None:
        self.put_on_road()
        halt = self.order(1, {})
        self.assertEqual(self.resume().held_version, 7)
        self.assertEqual(self.stream.expect("halt"), halt)
        wrong = pb.REFUSE_REASON_WRONG_VERSION
        self.assert_refuses(self.next_plan(8, replaces_version=7), 7, wrong)
        plan = holding_plan(9, self.later_s, self.stands_at_m(halt), replaces_version=7)
        plan.halt_number = 1
        self.assert_accepts(plan)
        self.assertEqual(self.resume().held_version, 9)
        self.assert_accepts(plan)
        # The new arcs start later, so this report can only come from the halted motion.
        report = wait_for("a report", lambda: self.stream.reports)[0]
        self.assertLessEqual(report.x_m, self.stands_at_m(halt) + 1e-6)

    def test_stays_off_the_road_if_ordered_to_stop_before_it_leaves(self) -> None:
        self.assert_accepts(steady_plan(7, self.later_s))
        expected = pb.Halt(number=1, held_version=7, order_number=1, off_road=True)
        self.assertEqual(self.order(1, {7: 6000}), expected)
        self.assert_accepts(steady_plan(8, self.later_s + 60, replaces_version=7, halt_number=1))

    def test_counts_orders_afresh_after_a_join_with_no_plan(self) -> None:
        self.assertEqual(self.order(5, {}), pb.Halt(number=1, order_number=5, off_road=True))
        self.resume()
        self.assertEqual(self.stream.expect("halt"), pb.Halt(number=1, off_road=True))
        self.assertEqual(self.order(1, {}), pb.Halt(number=2, order_number=1, off_road=True))

    def test_repeats_its_arrival_with_the_same_join(self) -> None:
        self.put_on_road(length_m=5)
        self.assertEqual(self.stream.expect("arrived").held_version, 7)
        again = self.resume()
        self.join.held_version, self.join.round_trip_s = 7, again.round_trip_s
        self.assertEqual(again, self.join)
        self.assertEqual(self.stream.expect("arrived").held_version, 7)
        # The server had heard the first, and its TripEnded was lost.
        self.stream.send(ended=pb.TripEnded(reason=pb.END_REASON_UNKNOWN_TRIP))
        self.assertEqual(self.client.exit_status(), 0)

    def test_drives_to_the_end_on_the_old_clock_if_the_server_starts_afresh(self) -> None:
        self.put_on_road(length_m=3 * SPEED_MPS)
        self.client.wait_for("accepted")
        self.server.clock_id = "second"
        self.server.clock_offset_s += LATER_S
        self.assertEqual(self.resume().held_version, 7)
        self.stream.send(ended=pb.TripEnded(reason=pb.END_REASON_UNKNOWN_TRIP))
        self.assertEqual(self.client.exit_status(), 0)
        self.assertGreater(self.server.now_s() - LATER_S, self.start_s + 2 - 0.3)

    def test_does_not_leave_once_the_trip_is_unknown(self) -> None:
        self.assert_accepts(steady_plan(7, self.later_s))
        self.stream.send(ended=pb.TripEnded(reason=pb.END_REASON_UNKNOWN_TRIP))
        self.assertEqual(self.client.exit_status(), 1)

    def test_drives_no_further_once_cleared(self) -> None:
        self.put_on_road()
        self.stream.send(ended=pb.TripEnded(reason=pb.END_REASON_CLEARED))
        self.assertEqual(self.client.exit_status(), 1)

    def test_ends_for_a_reason_that_it_does_not_know(self) -> None:
        reason: Any = 999
        self.stream.send(ended=pb.TripEnded(reason=reason))
        self.stream.end(grpc.StatusCode.OK)
        self.client.wait_for("ended")
        self.assertEqual(self.client.exit_status(), 1)
