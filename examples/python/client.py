"""Carries a trip over one stream after another: the clock exchange, the Join, the reports."""

import math
import time

from clock import Clock
from events import log, name
from interlace.v1 import router_pb2 as pb
from link import Link
from motion import Setpoint
from trip import Trip

CLOCK_PERIOD_S = 1.0
# Until the estimate is good enough to join.
EAGER_CLOCK_PERIOD_S = 0.2
REPORT_PERIOD_S = 1.0
LIMITED_REPORT_PERIOD_S = 0.2


class Client:
    def __init__(self, join: pb.Join, link: Link) -> None:
        self.trip: Trip | None = None
        self.ended: pb.TripEnded | None = None
        self._join = join
        self._link = link
        self._joined = False  # On this stream.
        self._asked_s = -math.inf
        self._awaits_clock = False
        self._report_due_s = -math.inf
        self._served_s = time.monotonic()

    def poll(self, timeout_s: float) -> None:
        """Tends the link, and handles a message if one comes in time."""
        if not self.ended and self._link.reopen():
            self._joined, self._awaits_clock, self._asked_s = False, False, -math.inf
        period_s = CLOCK_PERIOD_S if self._joined else EAGER_CLOCK_PERIOD_S
        # With one request out at a time, a reply needs no id.
        if not self._awaits_clock and time.monotonic() - self._asked_s >= period_s:
            self._awaits_clock, self._asked_s = True, time.monotonic()
            self._link.send(pb.DriveRequest(clock=pb.ClockRequest()))
        if response := self._link.receive(timeout_s):
            self._handle(response)

    def _handle(self, response: pb.DriveResponse) -> None:
        kind = response.WhichOneof("message")
        if kind == "clock":
            self._on_clock(response.clock)
        elif kind == "ended":
            self._on_ended(response.ended)
        elif kind == "plan" and self.trip:
            self.trip.on_plan(response.plan)
        elif kind == "reminder" and self.trip:
            self.trip.on_reminder(response.reminder)
        elif kind == "stop" and self.trip:
            self.trip.on_stop(response.stop)
        elif kind == "limits" and self.trip:
            self.trip.on_limits(response.limits)
        elif kind in ("waiting", "problem"):
            log(kind, detail=getattr(response, kind).detail)

    def _on_clock(self, reply: pb.ClockReply) -> None:
        self._awaits_clock, received_s = False, time.monotonic()
        if self.trip and self.trip.clock.id == reply.clock_id:
            self.trip.clock.update(reply, self._asked_s, received_s)
        elif self.trip is None or self.trip.held_version == 0:
            self.trip = Trip(self._join, Clock(reply, self._asked_s, received_s), self._send)
        # Otherwise the held plan stays on its own clock, and the Join will get UNKNOWN_TRIP.
        clock_is_good = self.trip.clock.error_s() <= self._join.vehicle.clock_tolerance_s
        if self._joined:
            self._served_s = received_s
        elif clock_is_good or self.trip.held_version:
            self._joined = True
            self.trip.join()

    def _on_ended(self, ended: pb.TripEnded) -> None:
        reason = name(pb.EndReason, ended.reason)
        if ended.reason == pb.END_REASON_OVER_LIMIT:
            self._link.drop(f"{reason}: {ended.detail}")
            return
        self.ended = ended
        self._link.close()
        log("ended", reason=reason, detail=ended.detail)
        if self.trip:
            self.trip.on_ended(ended.reason)

    def _send(self, request: pb.DriveRequest) -> None:
        """What cannot be sent now is repeated by Trip.join, or is not worth repeating."""
        if self._joined:
            self._link.send(request)

    def report(self, time_s: float, at: Setpoint, accuracy_m: float) -> None:
        if time_s >= self._report_due_s:
            is_limited = self.trip and self.trip.limit_m is not None
            period_s = LIMITED_REPORT_PERIOD_S if is_limited else REPORT_PERIOD_S
            # One report that is a little late does not put off the next.
            due_s = self._report_due_s + period_s
            self._report_due_s = due_s if due_s > time_s else time_s + period_s
            report = pb.PositionReport(
                measured_time_s=time_s,
                x_m=at.x_m,
                y_m=at.y_m,
                speed_mps=at.speed_mps,
                heading_rad=at.heading_rad,
                accuracy_m=accuracy_m,
            )
            self._send(pb.DriveRequest(position=report))

    def is_done(self, patience_s: float) -> bool:
        """Only a vehicle that has nothing left to drive gives up on the server."""
        if self.trip and self.trip.has_driving_left():
            return False
        return self.ended is not None or time.monotonic() - self._served_s > patience_s
