"""The rules of one trip: what the vehicle drives, and how it answers. No networking."""

from __future__ import annotations

import math
from collections.abc import Callable

from braking import brake
from clock import Clock
from events import log, name
from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Plan
from motion import Motion, Setpoint, is_drivable


class Trip:
    """Everything that a vehicle keeps from one stream to the next."""

    def __init__(self, join: pb.Join, clock: Clock, send: Callable[[pb.DriveRequest], None]):
        self.clock = clock
        self.held_version = 0
        self.arrived = False
        self._join = join
        self._send = send
        self._driven: Motion | None = None  # The held plan, with the Halt in force.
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
            self._hold(plan)

    def on_plan(self, plan: Plan) -> None:
        if plan.version == self.held_version:
            self._send(pb.DriveRequest(accept=pb.Accept(version=plan.version)))
        elif plan.version < self.held_version:
            pass
        elif reason := self._objection(plan):
            self._refused_version = max(self._refused_version, plan.version)
            self._refused_for = reason
            refuse = pb.Refuse(version=plan.version, held_version=self.held_version, reason=reason)
            self._send(pb.DriveRequest(refuse=refuse))
            log("refused", version=str(plan.version), reason=name(pb.RefuseReason, reason))
        else:
            self._hold(plan)
            self._send(pb.DriveRequest(accept=pb.Accept(version=plan.version)))

    def _objection(self, plan: Plan) -> pb.RefuseReason | None:
        if plan.version <= self._refused_version:
            return self._refused_for
        if (plan.replaces_version, plan.halt_number) != (self.held_version, self._halt_number):
            return pb.REFUSE_REASON_WRONG_VERSION
        if self.arrived or not self.clock.latest_s() < plan.effective_time_s:
            return pb.REFUSE_REASON_TOO_LATE
        if self._driven is None and self.clock.error_s() > self._join.vehicle.clock_tolerance_s:
            return pb.REFUSE_REASON_NOT_READY
        if not is_drivable(plan, self._join.vehicle):
            return pb.REFUSE_REASON_MALFORMED
        meets = Motion.of(plan, self._join.vehicle).takes_over(self._driven, plan.effective_time_s)
        return None if meets else pb.REFUSE_REASON_MALFORMED

    def _hold(self, plan: Plan) -> None:
        self.held_version = plan.version
        self._driven = Motion.of(plan, self._join.vehicle, self._driven)
        self._halt = None
        holding = math.isinf(plan.arrival_time_s)
        log("accepted", version=str(plan.version), edge_ids=list(plan.edge_ids), holding=holding)

    def on_stop(self, order: pb.StopOrder) -> None:
        if order.number > self._order_number:
            self._order_number = order.number
            self._halt_number += 1
            halt = self._halt = self._last_halt = self._obey(order)
            halt.number, halt.order_number = self._halt_number, order.number
            halt.held_version = self.held_version
            reason = name(pb.StopReason, order.reason)
            log(
                "halted",
                reason=reason,
                off_road=halt.off_road,
                time_s=halt.time_s,
                danger=order.danger,
            )
        self._send(pb.DriveRequest(halt=self._last_halt))

    def _obey(self, order: pb.StopOrder) -> pb.Halt:
        if self._driven is None or self.clock.latest_s() < self._driven.departure_time_s:
            self._driven = None
            return pb.Halt(off_road=True)
        limits_m = {limit.version: limit.position_m for limit in order.limits}
        limit_m, decided = limits_m.get(self.held_version, -math.inf), self._halt
        if order.reason == pb.STOP_REASON_OFF_PLAN:
            # This vehicle is always at its setpoint. A real one gives the state that it measures.
            limit_m, decided = -math.inf, None
        now_s = self.clock.now_s()
        halt, self._driven = brake(self._driven, self._join.vehicle, now_s, limit_m, decided)
        return halt

    def on_ended(self, reason: pb.EndReason) -> None:
        """A vehicle on the road drives on to its arrival, if it has one and was not towed."""
        if self._driven and (
            reason == pb.END_REASON_CLEARED
            or self.clock.now_s() < self._driven.departure_time_s
            or math.isinf(self._driven.arrival_time_s)
        ):
            self._driven = None

    def has_driving_left(self) -> bool:
        return self._driven is not None and not self.arrived

    def step(self, now_s: float) -> Setpoint | None:
        """Where to be now, or None off the road. Tells the server of the arrival."""
        if self._driven is None or self.arrived:
            return None
        if now_s > self._driven.arrival_time_s:
            self.arrived = True
            self._send_arrived()
            log("arrived", time_s=self._driven.arrival_time_s)
        return self._driven.setpoint(now_s)

    def _send_arrived(self) -> None:
        self._send(pb.DriveRequest(arrived=pb.Arrived(held_version=self.held_version)))
