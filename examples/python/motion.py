"""Where a plan puts a vehicle at each instant, and how it stops."""

from __future__ import annotations

import math
from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from course import Course, Wheels, has_course, wrapped
from interlace.v1.plan_pb2 import Arc, Plan
from interlace.v1.router_pb2 import Vehicle

# How far positions (m) and speeds (m/s) that should be equal may differ.
TOLERANCE = 0.05
HEADING_TOLERANCE_RAD = 0.02
CURVATURE_TOLERANCE_PER_M = 0.01
SAME_INSTANT_S = 1e-6


class State(NamedTuple):
    position_m: float
    speed_mps: float
    acceleration_mps2: float


class Setpoint(NamedTuple):
    """The middle of the front bumper, and the body's heading, anticlockwise from east."""

    x_m: float
    y_m: float
    heading_rad: float
    position_m: float
    speed_mps: float
    acceleration_mps2: float
    wheels: Wheels | None  # Only for a vehicle with a build.


def evaluate(arc: Arc, time_s: float) -> State:
    d, a, j = time_s - arc.start_time_s, arc.acceleration_mps2, arc.jerk_mps3
    position_m = arc.position_m + d * (arc.speed_mps + d * (a / 2 + d * j / 6))
    return State(position_m, arc.speed_mps + d * (a + d * j / 2), a + d * j)


@dataclass(frozen=True)
class Motion:
    course: Course
    arcs: list[Arc]
    arrival_time_s: float

    @staticmethod
    def of(plan: Plan, vehicle: Vehicle, before: Motion | None = None) -> Motion:
        """A plan may leave out the past, which then comes from the motion before it."""
        start_s = min(plan.arcs[0].start_time_s, plan.effective_time_s)
        past = [arc for arc in before.arcs if arc.start_time_s < start_s] if before else []
        return Motion(Course(plan, vehicle), [*past, *plan.arcs], plan.arrival_time_s)

    @property
    def departure_time_s(self) -> float:
        return self.arcs[0].start_time_s

    @property
    def rest_time_s(self) -> float:
        """When it arrives, or begins to stand with no end."""
        holds = math.isinf(self.arrival_time_s)
        return self.arcs[-1].start_time_s if holds else self.arrival_time_s

    def takes_over(self, old: Motion | None, time_s: float) -> bool:
        """Whether a vehicle can change to this motion then with no jump, on the road or off it."""
        if old is None or old.departure_time_s >= time_s - SAME_INSTANT_S:
            return self.departure_time_s >= time_s - SAME_INSTANT_S
        starts = self.departure_time_s <= time_s + SAME_INSTANT_S
        return starts and _meet(old._on_road(time_s), self._on_road(time_s))

    def state(self, time_s: float) -> State:
        i = bisect_right(self.arcs, time_s, 1, key=lambda arc: arc.start_time_s) - 1
        position_m, speed_mps, acceleration_mps2 = evaluate(self.arcs[i], time_s)
        return State(position_m, max(0.0, speed_mps), acceleration_mps2)

    def setpoint(self, time_s: float) -> Setpoint | None:
        """None while the vehicle is off the road."""
        if not self.departure_time_s <= time_s <= self.arrival_time_s:
            return None
        return self._on_road(time_s)

    def _on_road(self, time_s: float) -> Setpoint:
        state = self.state(time_s)
        wheels = self.course.wheels(*state) if self.course.is_steered else None
        return Setpoint(*self.course.pose(state.position_m), *state, wheels)

    def braking_time_s(self, now_s: float, limit_m: float, braking_mps2: float) -> float:
        """The last instant at which braking ends within the limit, or else the first."""

        def fits(time_s: float) -> bool:
            position_m, speed_mps, _ = self.state(time_s)
            return position_m + speed_mps**2 / (2 * braking_mps2) <= limit_m

        early_s = min(max(now_s, self.departure_time_s), self.arrival_time_s)
        late_s = max(early_s, self.rest_time_s)
        if fits(late_s):
            return late_s
        for _ in range(60):
            middle_s = (early_s + late_s) / 2
            early_s, late_s = (middle_s, late_s) if fits(middle_s) else (early_s, middle_s)
        return early_s

    def halted(self, time_s: float, braking_mps2: float) -> Motion:
        """This motion until time_s, and then braking at that rate."""
        if time_s >= self.rest_time_s:
            return self
        position_m, speed_mps, _ = self.state(time_s)
        arcs = [arc for arc in self.arcs if arc.start_time_s < time_s]
        arcs.append(Arc(start_time_s=time_s, position_m=position_m, speed_mps=speed_mps))
        arcs[-1].acceleration_mps2 = -braking_mps2
        stand_m = position_m + speed_mps**2 / (2 * braking_mps2)
        if stand_m > self.course.length_m:
            exit_mps = math.sqrt(2 * braking_mps2 * (stand_m - self.course.length_m))
            return Motion(self.course, arcs, time_s + (speed_mps - exit_mps) / braking_mps2)
        arcs.append(Arc(start_time_s=time_s + speed_mps / braking_mps2, position_m=stand_m))
        return Motion(self.course, arcs, math.inf)


def _meet(a: Setpoint, b: Setpoint) -> bool:
    if a.wheels and b.wheels:
        turn_rad = wrapped(b.heading_rad - a.heading_rad)
        bend_per_m = b.wheels.curvature_per_m - a.wheels.curvature_per_m
        if abs(turn_rad) > HEADING_TOLERANCE_RAD or abs(bend_per_m) > CURVATURE_TOLERANCE_PER_M:
            return False
    gap_m = math.hypot(a.x_m - b.x_m, a.y_m - b.y_m)
    return gap_m <= TOLERANCE and abs(a.speed_mps - b.speed_mps) <= TOLERANCE


def is_drivable(plan: Plan, vehicle: Vehicle) -> bool:
    """Whether a plan has a course, and arcs that join up and end as they should."""
    arcs = plan.arcs
    if not arcs or not has_course(plan, vehicle):
        return False
    last, length_m = arcs[-1], Course(plan, vehicle).length_m
    if plan.arrival_time_s == math.inf:
        ends = last.speed_mps == last.acceleration_mps2 == last.jerk_mps3 == 0
    else:
        ends = abs(evaluate(last, plan.arrival_time_s).position_m - length_m) <= TOLERANCE
    return (
        ends
        and last.start_time_s <= plan.arrival_time_s + SAME_INSTANT_S
        and all(arc.speed_mps >= -TOLERANCE for arc in arcs)
        and all(_joins(a, b) for a, b in pairwise(arcs))
    )


def _joins(a: Arc, b: Arc) -> bool:
    position_m, speed_mps, _ = evaluate(a, b.start_time_s)
    jump = math.hypot(position_m - b.position_m, speed_mps - b.speed_mps)
    return a.start_time_s <= b.start_time_s + SAME_INSTANT_S and jump <= TOLERANCE
