// Where a plan puts a vehicle at each instant, and how it stops.
import { Course, hasCourse, wrapped } from "./course.js";

// How far positions (m) and speeds (m/s) that should be equal may differ.
const TOLERANCE = 0.05;
const HEADING_TOLERANCE_RAD = 0.02;
const CURVATURE_TOLERANCE_PER_M = 0.01;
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

export class Motion {
  constructor(course, arcs, arrivalTimeS) {
    this.course = course;
    this.arcs = arcs;
    this.departureTimeS = arcs[0].startTimeS;
    this.arrivalTimeS = arrivalTimeS;
    // When it arrives, or begins to stand with no end.
    this.restTimeS = arrivalTimeS === Infinity ? arcs.at(-1).startTimeS : arrivalTimeS;
  }

  /** A plan may leave out the past, which then comes from the motion before it. */
  static of(plan, vehicle, before) {
    const startS = Math.min(plan.arcs[0].startTimeS, plan.effectiveTimeS);
    const past = before?.arcs.filter((arc) => arc.startTimeS < startS) ?? [];
    return new Motion(new Course(plan, vehicle), [...past, ...plan.arcs], plan.arrivalTimeS);
  }

  /** Whether a vehicle can change to this motion then with no jump, on the road or off it. */
  takesOver(old, timeS) {
    if (!old || old.departureTimeS >= timeS - SAME_INSTANT_S) {
      return this.departureTimeS >= timeS - SAME_INSTANT_S;
    }
    const starts = this.departureTimeS <= timeS + SAME_INSTANT_S;
    return starts && meet(old.#onRoad(timeS), this.#onRoad(timeS));
  }

  state(timeS) {
    const state = evaluate(this.arcs.findLast((a) => a.startTimeS <= timeS) ?? this.arcs[0], timeS);
    return { ...state, speedMps: Math.max(0, state.speedMps) };
  }

  /** The state and the pose, and `wheels` for a vehicle with a build. Null while off the road. */
  setpoint(timeS) {
    return timeS < this.departureTimeS || timeS > this.arrivalTimeS ? null : this.#onRoad(timeS);
  }

  #onRoad(timeS) {
    const state = this.state(timeS);
    const wheels = this.course.isSteered ? this.course.wheels(state) : null;
    return { ...this.course.pose(state.positionM), ...state, wheels };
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

  /** This motion until timeS, and then braking at that rate. */
  halted(timeS, brakingMps2) {
    if (timeS >= this.restTimeS) return this;
    const { positionM, speedMps } = this.state(timeS);
    const arcs = this.arcs.filter((arc) => arc.startTimeS < timeS);
    arcs.push(steadyArc(timeS, positionM, speedMps, -brakingMps2));
    const standM = positionM + speedMps ** 2 / (2 * brakingMps2);
    if (standM > this.course.lengthM) {
      const exitMps = Math.sqrt(2 * brakingMps2 * (standM - this.course.lengthM));
      return new Motion(this.course, arcs, timeS + (speedMps - exitMps) / brakingMps2);
    }
    arcs.push(steadyArc(timeS + speedMps / brakingMps2, standM, 0, 0));
    return new Motion(this.course, arcs, Infinity);
  }
}

function meet(a, b) {
  const steerAlike =
    !a.wheels ||
    (Math.abs(wrapped(b.headingRad - a.headingRad)) <= HEADING_TOLERANCE_RAD &&
      Math.abs(b.wheels.curvaturePerM - a.wheels.curvaturePerM) <= CURVATURE_TOLERANCE_PER_M);
  const gapM = Math.hypot(a.xM - b.xM, a.yM - b.yM);
  return steerAlike && gapM <= TOLERANCE && Math.abs(a.speedMps - b.speedMps) <= TOLERANCE;
}

/** Whether a plan has a course, and arcs that join up and end as they should. */
export function isDrivable(plan, vehicle) {
  const { arcs, arrivalTimeS } = plan;
  if (!arcs.length || !hasCourse(plan, vehicle)) return false;
  const [last, { lengthM }] = [arcs.at(-1), new Course(plan, vehicle)];
  const ends =
    arrivalTimeS === Infinity
      ? last.speedMps === 0 && last.accelerationMps2 === 0 && last.jerkMps3 === 0
      : Math.abs(evaluate(last, arrivalTimeS).positionM - lengthM) <= TOLERANCE;
  return (
    ends &&
    last.startTimeS <= arrivalTimeS + SAME_INSTANT_S &&
    arcs.every((arc) => arc.speedMps >= -TOLERANCE) &&
    arcs.slice(1).every((arc, i) => joins(arcs[i], arc))
  );
}

function joins(a, b) {
  const end = evaluate(a, b.startTimeS);
  const jump = Math.hypot(end.positionM - b.positionM, end.speedMps - b.speedMps);
  return a.startTimeS <= b.startTimeS + SAME_INSTANT_S && jump <= TOLERANCE;
}
