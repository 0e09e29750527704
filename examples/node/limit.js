// What a limit of confirmed separation makes of a motion. It needs no message to take effect.

// A stop this little beyond the limit is rounding.
const ROUNDING_M = 0.005;

/**
 * What a vehicle that has driven the motion until nowS does if its limit is never moved:
 * - `motion` is null if it stays off the road.
 * - `reachedS` is when it begins to brake, or fails to leave.
 * - `halt` is to be sent then, and is not yet numbered.
 * - `overruns` says that it is on the road, and can no longer stop by the limit.
 */
export function limited(motion, vehicle, nowS, limitM) {
  const free = { motion, reachedS: Infinity, halt: null, overruns: false };
  if (!motion || limitM === null || limitM >= motion.course.lengthM - ROUNDING_M) return free;
  const emergencyMps2 = vehicle.build?.emergencyDecelerationMps2 ?? 0;
  const rateMps2 = Math.max(emergencyMps2, vehicle.maxDecelerationMps2);
  const now = motion.state(Math.max(nowS, motion.departureTimeS));
  const overruns = now.positionM + now.speedMps ** 2 / (2 * rateMps2) > limitM + ROUNDING_M;
  if (overruns && nowS < motion.departureTimeS) {
    return { ...free, motion: null, reachedS: motion.departureTimeS, halt: { offRoad: true } };
  }
  const lateS = motion.brakingTimeS(nowS, limitM + ROUNDING_M, rateMps2);
  if (lateS >= motion.restTimeS && !overruns) return free;
  // A plan may itself stand at the limit for a while. Only the arc that goes beyond is cut short.
  const arcS = motion.arcs.findLast((arc) => arc.startTimeS <= lateS).startTimeS;
  const timeS = motion.brakingTimeS(Math.max(nowS, arcS), limitM, rateMps2);
  const { positionM, speedMps } = motion.state(timeS);
  const decelerationMps2 = rateMps2 > vehicle.maxDecelerationMps2 ? emergencyMps2 : 0;
  const halt = { offRoad: false, timeS, positionM, speedMps, decelerationMps2 };
  return { motion: motion.halted(timeS, rateMps2), reachedS: timeS, halt, overruns };
}
