// When and how hard a vehicle on the road brakes for an order to stop.

// An overrun below this is rounding.
const OVERRUN_M = 0.01;
const SAME_RATE_MPS2 = 1e-6;

/**
 * The Halt, not yet numbered, and the motion under it. With no limit, give minus infinity.
 * `decided` is the Halt in force, if any, which the motion already ends in.
 */
export function brake(motion, vehicle, nowS, limitM, decided) {
  const halt = stopFor(motion, vehicle, nowS, limitM);
  if (decided && stays(decided, halt, vehicle)) return [decided, motion];
  return [halt, motion.halted(halt.timeS, rateMps2(halt, vehicle))];
}

function stopFor(motion, vehicle, nowS, limitM) {
  let halt = gentlest(motion, vehicle, Math.max(nowS, motion.departureTimeS));
  // Emergency braking draws the place of an ordinary stop back, so a search could miss the limit.
  if (!halt.decelerationMps2 || ordinaryStandM(halt, vehicle) <= limitM) {
    const timeS = motion.brakingTimeS(nowS, limitM, vehicle.maxDecelerationMps2);
    halt = gentlest(motion, vehicle, timeS);
  }
  const emergencyMps2 = vehicle.build?.emergencyDecelerationMps2 ?? 0;
  const overruns = Number.isFinite(limitM) && ordinaryStandM(halt, vehicle) > limitM + OVERRUN_M;
  const moves = halt.speedMps > 0 && halt.timeS < motion.restTimeS;
  if (overruns && moves && emergencyMps2 > vehicle.maxDecelerationMps2) {
    const roomM = limitM - halt.positionM;
    const neededMps2 = roomM > 0 ? halt.speedMps ** 2 / (2 * roomM) : Infinity;
    halt.decelerationMps2 = Math.max(halt.decelerationMps2, Math.min(neededMps2, emergencyMps2));
  }
  return halt;
}

/** A stop at the ordinary rate, or at that of an emergency braking which is under way then. */
function gentlest(motion, vehicle, timeS) {
  const { positionM, speedMps, accelerationMps2 } = motion.state(timeS);
  const hardMps2 = Math.min(-accelerationMps2, vehicle.build?.emergencyDecelerationMps2 ?? 0);
  const keeps = hardMps2 > vehicle.maxDecelerationMps2 + SAME_RATE_MPS2 && timeS < motion.restTimeS;
  return { offRoad: false, timeS, positionM, speedMps, decelerationMps2: keeps ? hardMps2 : 0 };
}

function stays(decided, next, vehicle) {
  if (next.decelerationMps2) return standM(decided, vehicle) <= standM(next, vehicle) + OVERRUN_M;
  // At the ordinary rate, the stop that starts first ends first.
  return decided.timeS <= next.timeS;
}

function rateMps2(halt, vehicle) {
  return halt.decelerationMps2 || vehicle.maxDecelerationMps2;
}

function standM(halt, vehicle) {
  return halt.positionM + halt.speedMps ** 2 / (2 * rateMps2(halt, vehicle));
}

function ordinaryStandM(halt, vehicle) {
  return halt.positionM + halt.speedMps ** 2 / (2 * vehicle.maxDecelerationMps2);
}
