// An estimate of the server's clock, with a bound on its error.

// How fast two quartz clocks may drift apart, in seconds a second.
const DRIFT = 200e-6;

/** The local monotonic clock. */
export const localS = () => performance.now() / 1000;

/** Keeps the overlap of the bounds that the exchanges with one clock give. */
export class Clock {
  #localS = 0;
  #lowS = -Infinity;
  #highS = Infinity;

  constructor(reply, sentS, receivedS) {
    this.id = reply.clockId;
    this.rate = reply.rate;
    this.update(reply, sentS, receivedS);
  }

  /** Takes in an exchange that is timed by localS. */
  update(reply, sentS, receivedS) {
    this.roundTripS = this.rate * (receivedS - sentS);
    const [lowS, highS] = [reply.serverTimeS, reply.serverTimeS + this.roundTripS];
    const [oldLowS, oldHighS] = this.#bounds(receivedS);
    // With no overlap, one of the clocks has jumped, and only the new exchange is true.
    const overlaps = oldLowS <= highS && lowS <= oldHighS;
    this.#lowS = overlaps ? Math.max(lowS, oldLowS) : lowS;
    this.#highS = overlaps ? Math.min(highS, oldHighS) : highS;
    this.#localS = receivedS;
  }

  nowS() {
    const [lowS, highS] = this.#bounds(localS());
    return (lowS + highS) / 2;
  }

  /** An instant that the server's clock has certainly not passed. */
  latestS() {
    return this.#bounds(localS())[1];
  }

  errorS() {
    const [lowS, highS] = this.#bounds(localS());
    return (highS - lowS) / 2;
  }

  #bounds(atS) {
    const passedS = this.rate * (atS - this.#localS);
    return [this.#lowS + passedS * (1 - DRIFT), this.#highS + passedS * (1 + DRIFT)];
  }
}
