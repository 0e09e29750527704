import { Box } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

const MAX_SCALE = 40;
const GLIDE_MS = 110;
const STILL = matchMedia("(prefers-reduced-motion: reduce)");

/** What part of the map a canvas shows. Its scale is in CSS pixels to the metre. */
export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  minScale = 0;
  widthPx = 0;
  heightPx = 0;
  /** @type {(Point & {scale: number}) | null} */ #goal = null;

  /**
   * What is in the top left corner stays there.
   * @param {number} widthPx
   * @param {number} heightPx
   */
  resize(widthPx, heightPx) {
    this.x += (widthPx - this.widthPx) / 2 / this.scale;
    this.y -= (heightPx - this.heightPx) / 2 / this.scale;
    this.widthPx = widthPx;
    this.heightPx = heightPx;
  }

  /**
   * @param {Point} place
   * @returns {Point}
   */
  toScreen({ x, y }) {
    return {
      x: this.widthPx / 2 + (x - this.x) * this.scale,
      y: this.heightPx / 2 - (y - this.y) * this.scale,
    };
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toMap({ x, y }) {
    return {
      x: this.x + (x - this.widthPx / 2) / this.scale,
      y: this.y - (y - this.heightPx / 2) / this.scale,
    };
  }

  /** What is in sight, with a margin for the longest vehicle and the widest mark. */
  sight() {
    const marginM = 25 + 20 / this.scale;
    const [halfWideM, halfHighM] = [this.widthPx / 2 / this.scale, this.heightPx / 2 / this.scale];
    return Object.assign(new Box(), {
      left: this.x - halfWideM - marginM,
      right: this.x + halfWideM + marginM,
      bottom: this.y - halfHighM - marginM,
      top: this.y + halfHighM + marginM,
    });
  }

  /**
   * Makes the context draw in metres.
   * @param {CanvasRenderingContext2D} context that draws in CSS pixels
   */
  enter(context) {
    const origin = this.toScreen({ x: 0, y: 0 });
    context.transform(this.scale, 0, 0, -this.scale, origin.x, origin.y);
  }

  /**
   * @param {Box} box
   * @param {number} marginPx
   * @returns the scale at which the box just fits
   */
  scaleFor(box, marginPx) {
    const across = Math.max(40, this.widthPx - 2 * marginPx) / box.widthM;
    const up = Math.max(40, this.heightPx - 2 * marginPx) / box.heightM;
    return Math.min(across, up, MAX_SCALE);
  }

  /**
   * @param {number} rightPx
   * @param {number} downPx
   */
  drag(rightPx, downPx) {
    this.#goal = null;
    this.x -= rightPx / this.scale;
    this.y += downPx / this.scale;
  }

  /**
   * @param {number} factor
   * @param {Point} pixel that stays where it is
   */
  zoom(factor, pixel) {
    const before = this.toMap(pixel);
    this.#goal = null;
    this.scale = this.#allowed(this.scale * factor);
    const after = this.toMap(pixel);
    this.x += before.x - after.x;
    this.y += before.y - after.y;
  }

  /** Differs whenever the picture would. */
  get view() {
    return [this.x, this.y, this.scale, this.widthPx, this.heightPx, devicePixelRatio].join();
  }

  /** Where it is, or is gliding to. */
  get goal() {
    return this.#goal ?? { x: this.x, y: this.y, scale: this.scale };
  }

  /**
   * @param {Point} place
   * @param {number} scale
   */
  glideTo({ x, y }, scale = this.goal.scale) {
    this.#goal = { x, y, scale: this.#allowed(scale) };
  }

  /** @param {number} elapsedMs since the last step; Infinity ends the glide at once */
  step(elapsedMs) {
    const goal = this.#goal;
    if (goal === null) {
      return;
    }
    const offPx = Math.hypot(goal.x - this.x, goal.y - this.y) * this.scale;
    const isThere = offPx < 0.3 && Math.abs(goal.scale / this.scale - 1) < 0.002;
    const share = isThere || STILL.matches ? 1 : 1 - Math.exp(-elapsedMs / GLIDE_MS);
    this.x += (goal.x - this.x) * share;
    this.y += (goal.y - this.y) * share;
    // The width in sight closes in at the same pace as the middle, which keeps the goal on screen.
    this.scale = 1 / (1 / this.scale + (1 / goal.scale - 1 / this.scale) * share);
    this.#goal = share === 1 ? null : goal;
  }

  /** @param {number} scale */
  #allowed(scale) {
    return Math.max(this.minScale, Math.min(MAX_SCALE, scale));
  }
}
