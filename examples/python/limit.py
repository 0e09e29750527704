"""What a limit of confirmed separation makes of a motion. It needs no message to take effect."""

import math
from typing import NamedTuple

from interlace.v1.router_pb2 import Halt, Vehicle
from motion import Motion

# A stop this little beyond the limit is rounding.
ROUNDING_M = 0.005


class Limited(NamedTuple):
    """What the vehicle does if its limit is never moved."""

    motion: Motion | None  # None if it stays off the road.
    reached_s: float = math.inf  # When it begins to brake, or fails to leave.
    halt: Halt | None = None  # To be sent then. Not yet numbered.
    overruns: bool = False  # It is on the road, and can no longer stop by the limit.


def limited(
    motion: Motion | None, vehicle: Vehicle, now_s: float, limit_m: float | None
) -> Limited:
    """For a vehicle that has driven the motion until now_s."""
    if motion is None or limit_m is None or limit_m >= motion.course.length_m - ROUNDING_M:
        return Limited(motion)
    emergency_mps2 = vehicle.build.emergency_deceleration_mps2
    rate_mps2 = max(emergency_mps2, vehicle.max_deceleration_mps2)
    position_m, speed_mps, _ = motion.state(max(now_s, motion.departure_time_s))
    overruns = position_m + speed_mps**2 / (2 * rate_mps2) > limit_m + ROUNDING_M
    if overruns and now_s < motion.departure_time_s:
        return Limited(None, motion.departure_time_s, Halt(off_road=True))
    late_s = motion.braking_time_s(now_s, limit_m + ROUNDING_M, rate_mps2)
    if late_s >= motion.rest_time_s and not overruns:
        return Limited(motion)
    # A plan may itself stand at the limit for a while. Only the arc that goes beyond is cut short.
    arc_s = max(arc.start_time_s for arc in motion.arcs if arc.start_time_s <= late_s)
    time_s = motion.braking_time_s(max(now_s, arc_s), limit_m, rate_mps2)
    position_m, speed_mps, _ = motion.state(time_s)
    halt = Halt(time_s=time_s, position_m=position_m, speed_mps=speed_mps)
    halt.deceleration_mps2 = emergency_mps2 if rate_mps2 > vehicle.max_deceleration_mps2 else 0
    return Limited(motion.halted(time_s, rate_mps2), time_s, halt, overruns)
