// Carries a trip over one stream after another: the clock exchange, the Join, the reports.
import { Clock, localS } from "./clock.js";
import { log } from "./events.js";
import { Trip } from "./trip.js";

const CLOCK_PERIOD_S = 1;
// Until the estimate is good enough to join.
const EAGER_CLOCK_PERIOD_S = 0.2;
const REPORT_PERIOD_S = 1;
const LIMITED_REPORT_PERIOD_S = 0.2;

export class Client {
  trip = null;
  ended = null;
  #join;
  #link;
  #joined = false; // On this stream.
  #askedS = -Infinity;
  #awaitsClock = false;
  #reportDueS = -Infinity;
  #servedS = localS();

  constructor(join, link) {
    this.#join = join;
    this.#link = link;
    link.on("response", (response) => this.#handle(response));
    link.on("open", () => {
      [this.#joined, this.#awaitsClock, this.#askedS] = [false, false, -Infinity];
      this.askClockIfDue();
    });
  }

  askClockIfDue() {
    const periodS = this.#joined ? CLOCK_PERIOD_S : EAGER_CLOCK_PERIOD_S;
    // With one request out at a time, a reply needs no id.
    if (this.#awaitsClock || localS() - this.#askedS < periodS) return;
    [this.#awaitsClock, this.#askedS] = [true, localS()];
    this.#link.send({ clock: {} });
  }

  #handle(response) {
    const kind = response.message;
    if (kind === "clock") this.#onClock(response.clock);
    else if (kind === "ended") this.#onEnded(response.ended);
    else if (kind === "plan") this.trip?.onPlan(response.plan);
    else if (kind === "reminder") this.trip?.onReminder(response.reminder);
    else if (kind === "stop") this.trip?.onStop(response.stop);
    else if (kind === "limits") this.trip?.onLimits(response.limits);
    else if (kind === "waiting" || kind === "problem") log(kind, { detail: response[kind].detail });
  }

  #onClock(reply) {
    const receivedS = localS();
    this.#awaitsClock = false;
    if (this.trip?.clock.id === reply.clockId) {
      this.trip.clock.update(reply, this.#askedS, receivedS);
    } else if (!this.trip?.heldVersion) {
      const clock = new Clock(reply, this.#askedS, receivedS);
      this.trip = new Trip(this.#join, clock, (request) => this.#send(request));
    }
    // Otherwise the held plan stays on its own clock, and the Join will get UNKNOWN_TRIP.
    const clockIsGood = this.trip.clock.errorS() <= this.#join.vehicle.clockToleranceS;
    if (this.#joined) {
      this.#servedS = receivedS;
    } else if (clockIsGood || this.trip.heldVersion) {
      this.#joined = true;
      this.trip.join();
    }
  }

  #onEnded(ended) {
    if (ended.reason === "END_REASON_OVER_LIMIT") {
      this.#link.drop(`${ended.reason}: ${ended.detail}`);
      return;
    }
    this.ended = ended;
    this.#link.close();
    log("ended", { reason: ended.reason, detail: ended.detail });
    this.trip?.onEnded(ended.reason);
  }

  /** What cannot be sent now is repeated by Trip.join, or is not worth repeating. */
  #send(request) {
    if (this.#joined) this.#link.send(request);
  }

  report(measuredTimeS, { xM, yM, speedMps, headingRad }, accuracyM) {
    if (measuredTimeS < this.#reportDueS) return;
    const periodS = this.trip.limitM === null ? REPORT_PERIOD_S : LIMITED_REPORT_PERIOD_S;
    // One report that is a little late does not put off the next.
    const dueS = this.#reportDueS + periodS;
    this.#reportDueS = dueS > measuredTimeS ? dueS : measuredTimeS + periodS;
    this.#send({ position: { measuredTimeS, xM, yM, speedMps, headingRad, accuracyM } });
  }

  /** Only a vehicle that has nothing left to drive gives up on the server. */
  isDone(patienceS) {
    if (this.trip?.hasDrivingLeft()) return false;
    return this.ended !== null || localS() - this.#servedS > patienceS;
  }
}
