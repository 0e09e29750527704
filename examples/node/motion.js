// Where a plan puts a vehicle at each instant, and how it stops.

// How far positions (m) and speeds (m/s) that should be equal may differ.
const TOLERANCE = 0.05;
const SAME_INSTANT_S = 1e-6;

function evaluate(arc, timeS) {
  const [d, a, j] = [timeS - arc.startTimeS, arc.accelerationMps2, arc.jerkMps3];
  return {
    positionM: arc.positionM + d * (arc.speedMps + d * (a / 2 + (d * j) / 6)),
    speedMps: arc.speedMps + d * (a + (d * j) / 2),
    accelerationMps2: a + d * j,
  };
}

function steadyArc(startTimeS, positionM, speedMps, accelerationMps2) {
  return { startTimeS, positionM, speedMps, accelerationMps2, jerkMps3: 0 };
}

class Path {
  constructor({ xM, yM }) {
    this.lengthM = 0;
    this.segments = xM.slice(1).map((_, i) => {
      const [dxM, dyM, startM] = [xM[i + 1] - xM[i], yM[i + 1] - yM[i], this.lengthM];
      const lengthM = Math.hypot(dxM, dyM);
      this.lengthM += lengthM;
      return { xM: xM[i], yM: yM[i], dxM, dyM, startM, lengthM };
    });
  }

  /** Beyond either end, the segment at that end goes on straight. */
  point(positionM) {
    const on = this.segments.findLast((s) => s.startM <= positionM) ?? this.segments[0];
    const share = (positionM - on.startM) / on.lengthM;
    return { xM: on.xM + share * on.dxM, yM: on.yM + share * on.dyM };
  }
}

export class Motion {
  constructor(path, arcs, arrivalTimeS) {
    this.path = path;
    this.arcs = arcs;
    this.departureTimeS = arcs[0].startTimeS;
    this.arrivalTimeS = arrivalTimeS;
    // When it arrives, or begins to stand with no end.
    this.restTimeS = arrivalTimeS === Infinity ? arcs.at(-1).startTimeS : arrivalTimeS;
  }

  /** A plan may leave out the past, which then comes from the motion before it. */
  static of(plan, before) {
    const startS = Math.min(plan.arcs[0].startTimeS, plan.effectiveTimeS);
    const past = before?.arcs.filter((arc) => arc.startTimeS < startS) ?? [];
    return new Motion(new Path(plan.path), [...past, ...plan.arcs], plan.arrivalTimeS);
  }

  /** Whether a vehicle can change to this motion then with no jump, on the road or off it. */
  takesOver(old, timeS) {
    if (!old || old.departureTimeS >= timeS - SAME_INSTANT_S) {
      return this.departureTimeS >= timeS - SAME_INSTANT_S;
    }
    const [a, b] = [old.state(timeS), this.state(timeS)];
    const [p, q] = [old.path.point(a.positionM), this.path.point(b.positionM)];
    return (
      this.departureTimeS <= timeS + SAME_INSTANT_S &&
      Math.hypot(p.xM - q.xM, p.yM - q.yM) <= TOLERANCE &&
      Math.abs(a.speedMps - b.speedMps) <= TOLERANCE
    );
  }

  state(timeS) {
    const state = evaluate(this.arcs.findLast((a) => a.startTimeS <= timeS) ?? this.arcs[0], timeS);
    return { ...state, speedMps: Math.max(0, state.speedMps) };
  }

  /**
   * The state, the middle of the front bumper, and the body's heading, anticlockwise from east.
   * Null while the vehicle is off the road.
   */
  setpoint(timeS, lengthM) {
    if (timeS < this.departureTimeS || timeS > this.arrivalTimeS) return null;
    const state = this.state(timeS);
    const front = this.path.point(state.positionM);
    const rear = this.path.point(state.positionM - lengthM);
    return { ...front, headingRad: Math.atan2(front.yM - rear.yM, front.xM - rear.xM), ...state };
  }

  /** The last instant at which braking ends within the limit, or else the first. */
  brakingTimeS(nowS, limitM, brakingMps2) {
    const fits = (timeS) => {
      const { positionM, speedMps } = this.state(timeS);
      return positionM + speedMps ** 2 / (2 * brakingMps2) <= limitM;
    };
    let earlyS = Math.min(Math.max(nowS, this.departureTimeS), this.arrivalTimeS);
    let lateS = Math.max(earlyS, this.restTimeS);
    if (fits(lateS)) return lateS;
    for (let i = 0; i < 60; i++) {
      const middleS = (earlyS + lateS) / 2;
      if (fits(middleS)) earlyS = middleS;
      else lateS = middleS;
    }
    return earlyS;
  }

  /** This motion until timeS, and then full braking. */
  halted(timeS, brakingMps2) {
    if (timeS >= this.restTimeS) return this;
    const { positionM, speedMps } = this.state(timeS);
    const arcs = this.arcs.filter((arc) => arc.startTimeS < timeS);
    arcs.push(steadyArc(timeS, positionM, speedMps, -brakingMps2));
    const standM = positionM + speedMps ** 2 / (2 * brakingMps2);
    if (standM > this.path.lengthM) {
      const exitMps = Math.sqrt(2 * brakingMps2 * (standM - this.path.lengthM));
      return new Motion(this.path, arcs, timeS + (speedMps - exitMps) / brakingMps2);
    }
    arcs.push(steadyArc(timeS + speedMps / brakingMps2, standM, 0, 0));
    return new Motion(this.path, arcs, Infinity);
  }
}

/** Whether a plan has a path, and arcs that join up and end as they should. */
export function isDrivable({ path, arcs, arrivalTimeS }) {
  if (!path || path.xM.length !== path.yM.length || path.xM.length < 2 || !arcs.length) {
    return false;
  }
  const [last, { segments, lengthM }] = [arcs.at(-1), new Path(path)];
  const ends =
    arrivalTimeS === Infinity
      ? last.speedMps === 0 && last.accelerationMps2 === 0 && last.jerkMps3 === 0
      : Math.abs(evaluate(last, arrivalTimeS).positionM - lengthM) <= TOLERANCE;
  return (
    ends &&
    last.startTimeS <= arrivalTimeS + SAME_INSTANT_S &&
    segments.every((segment) => segment.lengthM > 0 && segment.lengthM < Infinity) &&
    arcs.every((arc) => arc.speedMps >= -TOLERANCE) &&
    arcs.slice(1).every((arc, i) => joins(arcs[i], arc))
  );
}

function joins(a, b) {
  const end = evaluate(a, b.startTimeS);
  const jump = Math.hypot(end.positionM - b.positionM, end.speedMps - b.speedMps);
  return a.startTimeS <= b.startTimeS + SAME_INSTANT_S && jump <= TOLERANCE;
}
