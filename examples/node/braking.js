// When and how hard a vehicle on the road brakes for an order to stop.

// An overrun below this is rounding.
const OVERRUN_M = 0.01;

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
  const timeS = motion.brakingTimeS(nowS, limitM, vehicle.maxDecelerationMps2);
  const { positionM, speedMps } = motion.state(timeS);
  const halt = { offRoad: false, timeS, positionM, speedMps, decelerationMps2: 0 };
  const emergencyMps2 = vehicle.build?.emergencyDecelerationMps2 ?? 0;
  const overruns = Number.isFinite(limitM) && standM(halt, vehicle) > limitM + OVERRUN_M;
  const moves = speedMps > 0 && timeS < motion.restTimeS;
  if (overruns && moves && emergencyMps2 > vehicle.maxDecelerationMps2) {
    const roomM = limitM - positionM;
    const neededMps2 = roomM > 0 ? speedMps ** 2 / (2 * roomM) : Infinity;
    halt.decelerationMps2 = Math.min(neededMps2, emergencyMps2);
  }
  return halt;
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
