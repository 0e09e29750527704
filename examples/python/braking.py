"""When and how hard a vehicle on the road brakes for an order to stop."""

import math

from interlace.v1.router_pb2 import Halt, Vehicle
from motion import Motion

# An overrun below this is rounding.
OVERRUN_M = 0.01
SAME_RATE_MPS2 = 1e-6


def brake(
    motion: Motion, vehicle: Vehicle, now_s: float, limit_m: float, decided: Halt | None
) -> tuple[Halt, Motion]:
    """The Halt, not yet numbered, and the motion under it. With no limit, give minus infinity.

    `decided` is the Halt in force, which the motion already ends in.
    """
    halt = _stop_for(motion, vehicle, now_s, limit_m)
    if decided and _stays(decided, halt, vehicle):
        halt.CopyFrom(decided)
        return halt, motion
    return halt, motion.halted(halt.time_s, _rate_mps2(halt, vehicle))


def _stop_for(motion: Motion, vehicle: Vehicle, now_s: float, limit_m: float) -> Halt:
    halt = _gentlest(motion, vehicle, max(now_s, motion.departure_time_s))
    # Emergency braking draws the place of an ordinary stop back, so a search could miss the limit.
    if not halt.deceleration_mps2 or _ordinary_stand_m(halt, vehicle) <= limit_m:
        time_s = motion.braking_time_s(now_s, limit_m, vehicle.max_deceleration_mps2)
        halt = _gentlest(motion, vehicle, time_s)
    emergency_mps2 = vehicle.build.emergency_deceleration_mps2
    overruns = math.isfinite(limit_m) and _ordinary_stand_m(halt, vehicle) > limit_m + OVERRUN_M
    moves = halt.speed_mps > 0 and halt.time_s < motion.rest_time_s
    if overruns and moves and emergency_mps2 > vehicle.max_deceleration_mps2:
        room_m = limit_m - halt.position_m
        needed_mps2 = halt.speed_mps**2 / (2 * room_m) if room_m > 0 else math.inf
        halt.deceleration_mps2 = max(halt.deceleration_mps2, min(needed_mps2, emergency_mps2))
    return halt


def _gentlest(motion: Motion, vehicle: Vehicle, time_s: float) -> Halt:
    """A stop at the ordinary rate, or at that of an emergency braking which is under way then."""
    position_m, speed_mps, acceleration_mps2 = motion.state(time_s)
    halt = Halt(time_s=time_s, position_m=position_m, speed_mps=speed_mps)
    rate_mps2 = min(-acceleration_mps2, vehicle.build.emergency_deceleration_mps2)
    if rate_mps2 > vehicle.max_deceleration_mps2 + SAME_RATE_MPS2 and time_s < motion.rest_time_s:
        halt.deceleration_mps2 = rate_mps2
    return halt


def _stays(decided: Halt, new: Halt, vehicle: Vehicle) -> bool:
    if new.deceleration_mps2:
        return _stand_m(decided, vehicle) <= _stand_m(new, vehicle) + OVERRUN_M
    # At the ordinary rate, the stop that starts first ends first.
    return decided.time_s <= new.time_s


def _rate_mps2(halt: Halt, vehicle: Vehicle) -> float:
    return halt.deceleration_mps2 or vehicle.max_deceleration_mps2


def _stand_m(halt: Halt, vehicle: Vehicle) -> float:
    return halt.position_m + halt.speed_mps**2 / (2 * _rate_mps2(halt, vehicle))


def _ordinary_stand_m(halt: Halt, vehicle: Vehicle) -> float:
    return halt.position_m + halt.speed_mps**2 / (2 * vehicle.max_deceleration_mps2)
