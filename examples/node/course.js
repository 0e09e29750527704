// The geometry of a plan: its path, and how a steered vehicle lies on it.

const ROUNDING = 1e-6;

/** The same direction, from -pi to pi. */
export function wrapped(angleRad) {
  return angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI));
}

function clamped(share) {
  return Math.min(Math.max(share, 0), 1);
}

function segmentLengthsM({ xM, yM }) {
  return xM.slice(1).map((_, i) => Math.hypot(xM[i + 1] - xM[i], yM[i + 1] - yM[i]));
}

export class Course {
  #path;
  #steering;
  #vehicleLengthM;
  #startsM = [0];

  constructor(plan, vehicle) {
    this.#path = plan.path;
    this.#steering = plan.steering;
    this.#vehicleLengthM = vehicle.lengthM;
    for (const lengthM of segmentLengthsM(plan.path)) {
      this.#startsM.push(this.#startsM.at(-1) + lengthM);
    }
    this.isSteered = Boolean(vehicle.build);
    this.lengthM = this.#startsM.at(-1);
  }

  /** A segment, and the share of it. That is below 0 or above 1 beyond the path's ends. */
  #locate(positionM) {
    let [i, last] = [0, this.#startsM.length - 2];
    while (i < last) {
      const middle = Math.ceil((i + last) / 2);
      if (this.#startsM[middle] <= positionM) i = middle;
      else last = middle - 1;
    }
    const spanM = this.#startsM[i + 1] - this.#startsM[i];
    return { i, spanM, share: (positionM - this.#startsM[i]) / spanM };
  }

  #point(positionM) {
    const { i, share } = this.#locate(positionM);
    const { xM, yM } = this.#path;
    return { xM: xM[i] + share * (xM[i + 1] - xM[i]), yM: yM[i] + share * (yM[i + 1] - yM[i]) };
  }

  /** The middle of the front bumper, and the body's heading, anticlockwise from east. */
  pose(positionM) {
    const front = this.#point(positionM);
    if (!this.isSteered) {
      const rear = this.#point(positionM - this.#vehicleLengthM);
      return { ...front, headingRad: Math.atan2(front.yM - rear.yM, front.xM - rear.xM) };
    }
    const { i, share } = this.#locate(positionM);
    const [h0, h1] = this.#steering.headingRad.slice(i, i + 2);
    return { ...front, headingRad: wrapped(h0 + clamped(share) * wrapped(h1 - h0)) };
  }

  /**
   * What a controller needs to steer, only for a steered course. Left is positive. The letters are
   * those of Steering in plan.proto.
   */
  wheels({ positionM, speedMps, accelerationMps2 }) {
    const { i, spanM, share } = this.#locate(positionM);
    const [k0, k1] = this.#steering.curvaturePerM.slice(i, i + 2);
    const k = k0 + clamped(share) * (k1 - k0);
    const slope = share >= 0 && share < 1 ? (k1 - k0) / spanM : 0;
    const b = this.#steering.wheelbaseM + this.#steering.frontOverhangM;
    const ratio = Math.hypot(1, b * k);
    const { xM, yM, headingRad } = this.pose(positionM);
    return {
      rearAxleXM: xM - b * Math.cos(headingRad),
      rearAxleYM: yM - b * Math.sin(headingRad),
      rearAxleSpeedMps: speedMps / ratio,
      rearAxleAccelerationMps2:
        accelerationMps2 / ratio - ((speedMps * b) ** 2 * k * slope) / ratio ** 3,
      curvaturePerM: k,
      steeringAngleRad: Math.atan(this.#steering.wheelbaseM * k),
      yawRateRadps: (k * speedMps) / ratio,
    };
  }
}

/** Whether a plan has a path, and steering that fits the vehicle's build if it has one. */
export function hasCourse({ path, steering }, { build }) {
  if (!path || path.xM.length !== path.yM.length || path.xM.length < 2) return false;
  return (
    segmentLengthsM(path).every((lengthM) => lengthM > 0 && lengthM < Infinity) &&
    (!build || fits(steering, build, path.xM.length))
  );
}

function fits(steering, build, points) {
  return (
    Boolean(steering) &&
    Math.abs(steering.wheelbaseM - build.wheelbaseM) <= ROUNDING &&
    Math.abs(steering.frontOverhangM - build.frontOverhangM) <= ROUNDING &&
    steering.headingRad.length === points &&
    steering.curvaturePerM.length === points &&
    steering.headingRad.every((headingRad) => Math.abs(headingRad) <= Math.PI + ROUNDING) &&
    steering.curvaturePerM.every(Number.isFinite)
  );
}
