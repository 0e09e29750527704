// The rules of one trip: what the vehicle drives, and how it answers. No networking.
import { brake } from "./braking.js";
import { log } from "./events.js";
import { limited } from "./limit.js";
import { isDrivable, Motion } from "./motion.js";

/** Everything that a vehicle keeps from one stream to the next. */
export class Trip {
  heldVersion = 0n;
  limitM = null; // Only under confirmed separation.
  arrived = false;
  #join;
  #send;
  #driven = null; // The held plan, with the Halt in force.
  #limited = limited(null); // The same under the limit. Setpoints come from this alone.
  #halt = null; // In force until a plan is accepted.
  #lastHalt = {};
  #haltNumber = 0n;
  #orderNumber = 0n;
  #refusedVersion = 0n;
  #refusedFor = null;

  constructor(join, clock, send) {
    this.clock = clock;
    this.#join = join;
    this.#send = send;
  }

  /** Starts the trip, or resumes it and repeats what the last stream may have lost. */
  join() {
    const heldVersion = `${this.heldVersion}`;
    if (this.heldVersion === 0n) {
      // The server may have forgotten the trip, and then numbers its orders from 1 again.
      this.#orderNumber = 0n;
      this.#lastHalt.orderNumber = "0";
    }
    const state = { heldVersion, haltNumber: `${this.#haltNumber}`, keepsLimits: true };
    this.#send({ join: { ...this.#join, ...state, roundTripS: this.clock.roundTripS } });
    log("joined", { held_version: heldVersion });
    if (this.#halt) this.#send({ halt: this.#lastHalt });
    if (this.arrived) this.#send({ arrived: { heldVersion } });
  }

  onReminder(plan) {
    if (this.heldVersion !== 0n || !isDrivable(plan, this.#join.vehicle)) return;
    this.#haltNumber = BigInt(plan.haltNumber);
    // This vehicle has kept to the limit all along. A real one goes by what it measures.
    this.#hold(plan, -Infinity);
  }

  onPlan(plan) {
    const version = BigInt(plan.version);
    if (version === this.heldVersion) {
      this.#send({ accept: { version: plan.version } });
    } else if (version > this.heldVersion) {
      this.#judge(plan, version);
    }
  }

  #judge(plan, version) {
    const nowS = this.clock.nowS();
    this.#haltIfLimitReached(nowS);
    const reason = version <= this.#refusedVersion ? this.#refusedFor : this.#objection(plan, nowS);
    if (!reason) {
      this.#hold(plan, nowS);
      this.#send({ accept: { version: plan.version } });
      return;
    }
    if (version > this.#refusedVersion) this.#refusedVersion = version;
    this.#refusedFor = reason;
    this.#send({ refuse: { version: plan.version, heldVersion: `${this.heldVersion}`, reason } });
    log("refused", { version: plan.version, reason });
  }

  #objection(plan, nowS) {
    const replacesHeld = BigInt(plan.replacesVersion) === this.heldVersion;
    const knowsHalt = BigInt(plan.haltNumber) === this.#haltNumber;
    if (!replacesHeld || !knowsHalt) return "REFUSE_REASON_WRONG_VERSION";
    const inTime = this.clock.latestS() < plan.effectiveTimeS;
    const clockWillDo = this.#driven || this.clock.errorS() <= this.#join.vehicle.clockToleranceS;
    if (this.arrived || !inTime) return "REFUSE_REASON_TOO_LATE";
    if (!clockWillDo) return "REFUSE_REASON_NOT_READY";
    const { vehicle } = this.#join;
    const isSound =
      isDrivable(plan, vehicle) &&
      !Number.isNaN(plan.limitM) &&
      Motion.of(plan, vehicle).takesOver(this.#driven, plan.effectiveTimeS);
    if (!isSound) return "REFUSE_REASON_MALFORMED";
    const next = limited(
      Motion.of(plan, vehicle, this.#driven),
      vehicle,
      nowS,
      plan.limitM ?? null,
    );
    const brakes = this.clock.latestS() >= Math.min(next.reachedS, this.#limited.reachedS);
    return next.overruns || brakes ? "REFUSE_REASON_TOO_LATE" : null;
  }

  /** Every change of the motion or of the limit goes through here. */
  #drive(motion, nowS) {
    this.#driven = motion;
    this.#limited = limited(motion, this.#join.vehicle, nowS, this.limitM);
  }

  #hold(plan, nowS) {
    this.heldVersion = BigInt(plan.version);
    this.limitM = plan.limitM ?? null;
    this.#drive(Motion.of(plan, this.#join.vehicle, this.#driven), nowS);
    this.#halt = null;
    const holding = plan.arrivalTimeS === Infinity;
    log("accepted", { version: plan.version, edge_ids: plan.edgeIds, holding });
  }

  onLimits({ limits }) {
    const nowS = this.clock.nowS();
    // A braking that has begun becomes part of the motion, where no limit can undo it.
    this.#haltIfLimitReached(nowS);
    for (const { version, positionM } of limits) {
      if (BigInt(version) === this.heldVersion && positionM > (this.limitM ?? Infinity)) {
        this.limitM = positionM;
        this.#drive(this.#driven, nowS);
      }
    }
  }

  #haltIfLimitReached(nowS) {
    const { motion, reachedS, halt } = this.#limited;
    if (nowS < reachedS) return;
    this.#driven = motion;
    this.#limited = { motion, reachedS: Infinity };
    this.#record(halt, { reason: "LIMIT", danger: false });
    this.#send({ halt: this.#lastHalt });
  }

  onStop(order) {
    const nowS = this.clock.nowS();
    this.#haltIfLimitReached(nowS);
    if (BigInt(order.number) > this.#orderNumber) {
      this.#orderNumber = BigInt(order.number);
      this.#record(this.#obey(order, nowS), order);
    }
    this.#send({ halt: this.#lastHalt });
  }

  #record(halt, { reason, danger }) {
    this.#haltNumber += 1n;
    this.#halt = this.#lastHalt = {
      ...halt,
      number: `${this.#haltNumber}`,
      orderNumber: `${this.#orderNumber}`,
      heldVersion: `${this.heldVersion}`,
    };
    log("halted", { reason, off_road: halt.offRoad, time_s: halt.timeS ?? 0, danger });
  }

  #obey(order, nowS) {
    if (!this.#limited.motion || this.clock.latestS() < this.#driven.departureTimeS) {
      this.#drive(null, nowS);
      return { offRoad: true };
    }
    const limit = order.limits.find(({ version }) => BigInt(version) === this.heldVersion);
    // This vehicle is always at its setpoint. A real one gives the state that it measures.
    const offPlan = order.reason === "STOP_REASON_OFF_PLAN";
    const limitM = limit && !offPlan ? limit.positionM : -Infinity;
    const decided = offPlan ? null : this.#halt;
    const [halt, halted] = brake(this.#driven, this.#join.vehicle, nowS, limitM, decided);
    this.#drive(halted, nowS);
    return halt;
  }

  /** A vehicle on the road drives on to its arrival, if it has one and was not towed. */
  onEnded(reason) {
    const [{ motion }, nowS] = [this.#limited, this.clock.nowS()];
    const drivesOn =
      reason !== "END_REASON_CLEARED" &&
      motion?.departureTimeS <= nowS &&
      motion.arrivalTimeS < Infinity;
    if (!drivesOn) this.#drive(null, nowS);
  }

  hasDrivingLeft() {
    return this.#driven !== null && !this.arrived;
  }

  /** Where to be now, or null off the road. Tells the server of a limit or the arrival. */
  step(nowS) {
    this.#haltIfLimitReached(nowS);
    const { motion } = this.#limited;
    if (!motion || this.arrived) return null;
    if (nowS > motion.arrivalTimeS) {
      this.arrived = true;
      this.#send({ arrived: { heldVersion: `${this.heldVersion}` } });
      log("arrived", { time_s: motion.arrivalTimeS });
    }
    return motion.setpoint(nowS);
  }
}
