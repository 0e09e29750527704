/** In real seconds. A larger error is another clock, and no slow answer. */
const JUMP_S = 2;

/** The server's clock, as far as answers tell it. It is corrected gently, so nothing jerks. */
export class Clock {
  #rate = 1;
  #zeroS = Number.NaN;

  /**
   * @param {Headers} headers of an answer
   * @param {number} heardMs when they came
   */
  hear(headers, heardMs) {
    this.#rate = Number(headers.get("Interlace-Rate"));
    const zeroS = Number(headers.get("Interlace-Time")) - (this.#rate * heardMs) / 1000;
    const errorS = zeroS - this.#zeroS;
    if (Math.abs(errorS) < JUMP_S * this.#rate) {
      // An answer can be late but never early, so one that says "later" is nearer the truth.
      this.#zeroS += errorS * (errorS > 0 ? 0.5 : 0.03);
    } else {
      this.#zeroS = zeroS;
    }
  }

  /** @param {number} pageMs */
  timeS(pageMs) {
    return this.#zeroS + (this.#rate * pageMs) / 1000;
  }
}
