// The rules of one trip: what the vehicle drives, and how it answers. No networking.
import { brake } from "./braking.js";
import { log } from "./events.js";
import { isDrivable, Motion } from "./motion.js";

/** Everything that a vehicle keeps from one stream to the next. */
export class Trip {
  heldVersion = 0n;
  arrived = false;
  #join;
  #send;
  #driven = null; // The held plan, with the Halt in force.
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
    this.#send({ join: { ...this.#join, heldVersion, roundTripS: this.clock.roundTripS } });
    log("joined", { held_version: heldVersion });
    if (this.#halt) this.#send({ halt: this.#lastHalt });
    if (this.arrived) this.#send({ arrived: { heldVersion } });
  }

  onReminder(plan) {
    if (this.heldVersion !== 0n || !isDrivable(plan, this.#join.vehicle)) return;
    this.#haltNumber = BigInt(plan.haltNumber);
    this.#hold(plan);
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
    const reason = version <= this.#refusedVersion ? this.#refusedFor : this.#objection(plan);
    if (!reason) {
      this.#hold(plan);
      this.#send({ accept: { version: plan.version } });
      return;
    }
    if (version > this.#refusedVersion) this.#refusedVersion = version;
    this.#refusedFor = reason;
    this.#send({ refuse: { version: plan.version, heldVersion: `${this.heldVersion}`, reason } });
    log("refused", { version: plan.version, reason });
  }

  #objection(plan) {
    const replacesHeld = BigInt(plan.replacesVersion) === this.heldVersion;
    const knowsHalt = BigInt(plan.haltNumber) === this.#haltNumber;
    if (!replacesHeld || !knowsHalt) return "REFUSE_REASON_WRONG_VERSION";
    const inTime = this.clock.latestS() < plan.effectiveTimeS;
    const clockWillDo = this.#driven || this.clock.errorS() <= this.#join.vehicle.clockToleranceS;
    if (this.arrived || !inTime) return "REFUSE_REASON_TOO_LATE";
    if (!clockWillDo) return "REFUSE_REASON_NOT_READY";
    if (!isDrivable(plan, this.#join.vehicle)) return "REFUSE_REASON_MALFORMED";
    const motion = Motion.of(plan, this.#join.vehicle);
    return motion.takesOver(this.#driven, plan.effectiveTimeS) ? null : "REFUSE_REASON_MALFORMED";
  }

  #hold(plan) {
    this.heldVersion = BigInt(plan.version);
    this.#driven = Motion.of(plan, this.#join.vehicle, this.#driven);
    this.#halt = null;
    const holding = plan.arrivalTimeS === Infinity;
    log("accepted", { version: plan.version, edge_ids: plan.edgeIds, holding });
  }

  onStop(order) {
    if (BigInt(order.number) > this.#orderNumber) {
      this.#orderNumber = BigInt(order.number);
      this.#haltNumber += 1n;
      this.#halt = this.#lastHalt = {
        ...this.#obey(order),
        number: `${this.#haltNumber}`,
        orderNumber: order.number,
        heldVersion: `${this.heldVersion}`,
      };
      const { offRoad, timeS = 0 } = this.#halt;
      log("halted", {
        reason: order.reason,
        off_road: offRoad,
        time_s: timeS,
        danger: order.danger,
      });
    }
    this.#send({ halt: this.#lastHalt });
  }

  #obey(order) {
    if (!this.#driven || this.clock.latestS() < this.#driven.departureTimeS) {
      this.#driven = null;
      return { offRoad: true };
    }
    const limit = order.limits.find(({ version }) => BigInt(version) === this.heldVersion);
    // This vehicle is always at its setpoint. A real one gives the state that it measures.
    const offPlan = order.reason === "STOP_REASON_OFF_PLAN";
    const limitM = limit && !offPlan ? limit.positionM : -Infinity;
    const [nowS, decided] = [this.clock.nowS(), offPlan ? null : this.#halt];
    const [halt, halted] = brake(this.#driven, this.#join.vehicle, nowS, limitM, decided);
    this.#driven = halted;
    return halt;
  }

  /** A vehicle on the road drives on to its arrival, if it has one and was not towed. */
  onEnded(reason) {
    const drivesOn =
      reason !== "END_REASON_CLEARED" &&
      this.#driven?.departureTimeS <= this.clock.nowS() &&
      this.#driven.arrivalTimeS < Infinity;
    if (!drivesOn) this.#driven = null;
  }

  hasDrivingLeft() {
    return this.#driven !== null && !this.arrived;
  }

  /** Where to be now, or null off the road. Tells the server of the arrival. */
  step(nowS) {
    if (!this.hasDrivingLeft()) return null;
    if (nowS > this.#driven.arrivalTimeS) {
      this.arrived = true;
      this.#send({ arrived: { heldVersion: `${this.heldVersion}` } });
      log("arrived", { time_s: this.#driven.arrivalTimeS });
    }
    return this.#driven.setpoint(nowS);
  }
}
