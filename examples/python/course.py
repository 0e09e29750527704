"""The geometry of a plan: its path, and how a steered vehicle lies on it."""

import math
from bisect import bisect_right
from itertools import accumulate, pairwise
from typing import NamedTuple

from interlace.v1.plan_pb2 import Plan
from interlace.v1.router_pb2 import Vehicle

ROUNDING = 1e-6


class Pose(NamedTuple):
    """The middle of the front bumper, and the body's heading, anticlockwise from east."""

    x_m: float
    y_m: float
    heading_rad: float


class Wheels(NamedTuple):
    """What a controller needs to steer. Left is positive."""

    rear_axle_x_m: float
    rear_axle_y_m: float
    rear_axle_speed_mps: float
    rear_axle_acceleration_mps2: float
    curvature_per_m: float
    steering_angle_rad: float
    yaw_rate_radps: float


def wrapped(angle_rad: float) -> float:
    return math.remainder(angle_rad, math.tau)


class Course:
    def __init__(self, plan: Plan, vehicle: Vehicle) -> None:
        self._points = list(zip(plan.path.x_m, plan.path.y_m))
        self._starts_m = [0.0, *accumulate(math.dist(a, b) for a, b in pairwise(self._points))]
        self._vehicle_length_m = vehicle.length_m
        self._steering = plan.steering
        self.is_steered = vehicle.HasField("build")
        self.length_m = self._starts_m[-1]

    def _locate(self, position_m: float) -> tuple[int, float]:
        """A segment, and the share of it. That is below 0 or above 1 beyond the path's ends."""
        i = bisect_right(self._starts_m, position_m, 1, len(self._points) - 1) - 1
        return i, (position_m - self._starts_m[i]) / (self._starts_m[i + 1] - self._starts_m[i])

    def _point(self, position_m: float) -> tuple[float, float]:
        i, share = self._locate(position_m)
        (x0, y0), (x1, y1) = self._points[i : i + 2]
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0)

    def pose(self, position_m: float) -> Pose:
        x_m, y_m = self._point(position_m)
        if not self.is_steered:
            rear_x_m, rear_y_m = self._point(position_m - self._vehicle_length_m)
            return Pose(x_m, y_m, math.atan2(y_m - rear_y_m, x_m - rear_x_m))
        i, share = self._locate(position_m)
        h0, h1 = self._steering.heading_rad[i : i + 2]
        return Pose(x_m, y_m, wrapped(h0 + min(max(share, 0), 1) * wrapped(h1 - h0)))

    def wheels(self, position_m: float, speed_mps: float, acceleration_mps2: float) -> Wheels:
        """Only for a steered course. The letters are those of Steering in plan.proto."""
        i, share = self._locate(position_m)
        k0, k1 = self._steering.curvature_per_m[i : i + 2]
        k = k0 + min(max(share, 0), 1) * (k1 - k0)
        slope = (k1 - k0) / (self._starts_m[i + 1] - self._starts_m[i]) if 0 <= share < 1 else 0
        b = self._steering.wheelbase_m + self._steering.front_overhang_m
        ratio = math.hypot(1, b * k)
        x_m, y_m, heading_rad = self.pose(position_m)
        return Wheels(
            rear_axle_x_m=x_m - b * math.cos(heading_rad),
            rear_axle_y_m=y_m - b * math.sin(heading_rad),
            rear_axle_speed_mps=speed_mps / ratio,
            rear_axle_acceleration_mps2=(
                acceleration_mps2 / ratio - (speed_mps * b) ** 2 * k * slope / ratio**3
            ),
            curvature_per_m=k,
            steering_angle_rad=math.atan(self._steering.wheelbase_m * k),
            yaw_rate_radps=k * speed_mps / ratio,
        )


def has_course(plan: Plan, vehicle: Vehicle) -> bool:
    """Whether a plan has a path, and steering that fits the vehicle's build if it has one."""
    points = list(zip(plan.path.x_m, plan.path.y_m))
    return (
        len(plan.path.x_m) == len(plan.path.y_m) >= 2
        and all(0 < math.dist(a, b) < math.inf for a, b in pairwise(points))
        and (not vehicle.HasField("build") or _has_steering(plan, vehicle))
    )


def _has_steering(plan: Plan, vehicle: Vehicle) -> bool:
    steering = plan.steering
    return (
        abs(steering.wheelbase_m - vehicle.build.wheelbase_m) <= ROUNDING
        and abs(steering.front_overhang_m - vehicle.build.front_overhang_m) <= ROUNDING
        and len(steering.heading_rad) == len(steering.curvature_per_m) == len(plan.path.x_m)
        and all(abs(heading_rad) <= math.pi + ROUNDING for heading_rad in steering.heading_rad)
        and all(map(math.isfinite, steering.curvature_per_m))
    )
