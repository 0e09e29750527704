"""The rules of one trip: what the vehicle drives, and how it answers. No networking."""

from __future__ import annotations

import math
from collections.abc import Callable

from braking import brake
from clock import Clock
from events import log, name
from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Plan
from limit import Limited, limited
from motion import Motion, Setpoint, is_drivable


def _limit_m(plan: Plan) -> float | None:
    return plan.limit_m if plan.HasField("limit_m") else None


class Trip:
    """Everything that a vehicle keeps from one stream to the next."""

    def __init__(self, join: pb.Join, clock: Clock, send: Callable[[pb.DriveRequest], None]):
        self.clock = clock
        self.held_version = 0
        self.limit_m: float | None = None  # Only under confirmed separation.
        self.arrived = False
        self._join = join
        self._send = send
        self._driven: Motion | None = None  # The held plan, with the Halt in force.
        self._limited = Limited(None)  # The same under the limit. Setpoints come from this alone.
        self._halt: pb.Halt | None = None  # In force until a plan is accepted.
        self._last_halt = pb.Halt()
        self._halt_number = 0
        self._order_number = 0
        self._refused_version = 0
        self._refused_for = pb.REFUSE_REASON_UNSPECIFIED

    def join(self) -> None:
        """Starts the trip, or resumes it and repeats what the last stream may have lost."""
        request = pb.DriveRequest(join=self._join)
        request.join.held_version = self.held_version
        request.join.halt_number = self._halt_number
        request.join.keeps_limits = True
        request.join.round_trip_s = self.clock.round_trip_s
        if self.held_version == 0:
            # The server may have forgotten the trip, and then numbers its orders from 1 again.
            self._order_number = self._last_halt.order_number = 0
        self._send(request)
        log("joined", held_version=str(self.held_version))
        if self._halt:
            self._send(pb.DriveRequest(halt=self._last_halt))
        if self.arrived:
            self._send_arrived()

    def on_reminder(self, plan: Plan) -> None:
        if self.held_version == 0 and is_drivable(plan, self._join.vehicle):
            self._halt_number = plan.halt_number
            # This vehicle has kept to the limit all along. A real one goes by what it measures.
            self._hold(plan, -math.inf)

    def on_plan(self, plan: Plan) -> None:
        now_s = self.clock.now_s()
        self._halt_if_limit_reached(now_s)
        if plan.version == self.held_version:
            self._send(pb.DriveRequest(accept=pb.Accept(version=plan.version)))
        elif plan.version < self.held_version:
            pass
        elif reason := self._objection(plan, now_s):
            self._refused_version = max(self._refused_version, plan.version)
            self._refused_for = reason
            refuse = pb.Refuse(version=plan.version, held_version=self.held_version, reason=reason)
            self._send(pb.DriveRequest(refuse=refuse))
            log("refused", version=str(plan.version), reason=name(pb.RefuseReason, reason))
        else:
            self._hold(plan, now_s)
            self._send(pb.DriveRequest(accept=pb.Accept(version=plan.version)))

    def _objection(self, plan: Plan, now_s: float) -> pb.RefuseReason | None:
        if plan.version <= self._refused_version:
            return self._refused_for
        if (plan.replaces_version, plan.halt_number) != (self.held_version, self._halt_number):
            return pb.REFUSE_REASON_WRONG_VERSION
        if self.arrived or not self.clock.latest_s() < plan.effective_time_s:
            return pb.REFUSE_REASON_TOO_LATE
        if self._driven is None and self.clock.error_s() > self._join.vehicle.clock_tolerance_s:
            return pb.REFUSE_REASON_NOT_READY
        vehicle = self._join.vehicle
        if not is_drivable(plan, vehicle) or math.isnan(plan.limit_m):
            return pb.REFUSE_REASON_MALFORMED
        if not Motion.of(plan, vehicle).takes_over(self._driven, plan.effective_time_s):
            return pb.REFUSE_REASON_MALFORMED
        new = limited(Motion.of(plan, vehicle, self._driven), vehicle, now_s, _limit_m(plan))
        if new.overruns or self.clock.latest_s() >= min(new.reached_s, self._limited.reached_s):
            return pb.REFUSE_REASON_TOO_LATE
        return None

    def _drive(self, motion: Motion | None, now_s: float) -> None:
        """Every change of the motion or of the limit goes through here."""
        self._driven = motion
        self._limited = limited(motion, self._join.vehicle, now_s, self.limit_m)

    def _hold(self, plan: Plan, now_s: float) -> None:
        self.held_version, self.limit_m = plan.version, _limit_m(plan)
        self._drive(Motion.of(plan, self._join.vehicle, self._driven), now_s)
        self._halt = None
        holding = math.isinf(plan.arrival_time_s)
        log("accepted", version=str(plan.version), edge_ids=list(plan.edge_ids), holding=holding)

    def on_limits(self, message: pb.Limits) -> None:
        now_s = self.clock.now_s()
        # A braking that has begun becomes part of the motion, where no limit can undo it.
        self._halt_if_limit_reached(now_s)
        for limit in message.limits:
            is_further = self.limit_m is not None and limit.position_m > self.limit_m
            if limit.version == self.held_version and is_further:
                self.limit_m = limit.position_m
                self._drive(self._driven, now_s)

    def _halt_if_limit_reached(self, now_s: float) -> None:
        motion, reached_s, halt, _ = self._limited
        if halt and now_s >= reached_s:
            self._driven, self._limited = motion, Limited(motion)
            self._record(halt, "LIMIT", danger=False)
            self._send(pb.DriveRequest(halt=halt))

    def on_stop(self, order: pb.StopOrder) -> None:
        now_s = self.clock.now_s()
        self._halt_if_limit_reached(now_s)
        if order.number > self._order_number:
            self._order_number = order.number
            self._record(self._obey(order, now_s), name(pb.StopReason, order.reason), order.danger)
        self._send(pb.DriveRequest(halt=self._last_halt))

    def _record(self, halt: pb.Halt, reason: str | int, danger: bool) -> None:
        self._halt_number += 1
        halt.number, halt.order_number = self._halt_number, self._order_number
        halt.held_version = self.held_version
        self._halt = self._last_halt = halt
        log("halted", reason=reason, off_road=halt.off_road, time_s=halt.time_s, danger=danger)

    def _obey(self, order: pb.StopOrder, now_s: float) -> pb.Halt:
        driven = self._driven if self._limited.motion else None
        if driven is None or self.clock.latest_s() < driven.departure_time_s:
            self._drive(None, now_s)
            return pb.Halt(off_road=True)
        limits_m = {limit.version: limit.position_m for limit in order.limits}
        limit_m, decided = limits_m.get(self.held_version, -math.inf), self._halt
        if order.reason == pb.STOP_REASON_OFF_PLAN:
            # This vehicle is always at its setpoint. A real one gives the state that it measures.
            limit_m, decided = -math.inf, None
        halt, motion = brake(driven, self._join.vehicle, now_s, limit_m, decided)
        self._drive(motion, now_s)
        return halt

    def on_ended(self, reason: pb.EndReason) -> None:
        """A vehicle on the road drives on to its arrival, if it has one and was not towed."""
        motion, now_s = self._limited.motion, self.clock.now_s()
        if (
            motion is None
            or reason == pb.END_REASON_CLEARED
            or now_s < motion.departure_time_s
            or math.isinf(motion.arrival_time_s)
        ):
            self._drive(None, now_s)

    def has_driving_left(self) -> bool:
        return self._driven is not None and not self.arrived

    def step(self, now_s: float) -> Setpoint | None:
        """Where to be now, or None off the road. Tells the server of a limit or the arrival."""
        self._halt_if_limit_reached(now_s)
        motion = self._limited.motion
        if motion is None or self.arrived:
            return None
        if now_s > motion.arrival_time_s:
            self.arrived = True
            self._send_arrived()
            log("arrived", time_s=motion.arrival_time_s)
        return motion.setpoint(now_s)

    def _send_arrived(self) -> None:
        self._send(pb.DriveRequest(arrived=pb.Arrived(held_version=self.held_version)))
