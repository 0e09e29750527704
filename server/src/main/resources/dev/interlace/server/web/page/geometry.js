// Places are in metres east and north.

/** @import { Shape } from "./types.js" */
/** @typedef {{x: number, y: number}} Point */

/** A rectangle that grows round points. */
export class Box {
  left = Infinity;
  right = -Infinity;
  bottom = Infinity;
  top = -Infinity;

  /** @param {Line[]} lines */
  static around(lines) {
    const box = new Box();
    for (const line of lines) {
      box.cover(line);
    }
    return box;
  }

  /** @param {{xs: number[], ys: number[]}} points */
  cover({ xs, ys }) {
    for (let i = 0; i < xs.length; i++) {
      this.left = Math.min(this.left, xs[i]);
      this.right = Math.max(this.right, xs[i]);
      this.bottom = Math.min(this.bottom, ys[i]);
      this.top = Math.max(this.top, ys[i]);
    }
  }

  /** @returns {Point} */
  get middle() {
    return { x: (this.left + this.right) / 2, y: (this.bottom + this.top) / 2 };
  }

  get widthM() {
    return this.right - this.left;
  }

  get heightM() {
    return this.top - this.bottom;
  }

  /** @param {Box} other */
  meets({ left, right, bottom, top }) {
    return left <= this.right && right >= this.left && bottom <= this.top && top >= this.bottom;
  }

  /** @param {Point} point */
  holds({ x, y }) {
    return x >= this.left && x <= this.right && y >= this.bottom && y <= this.top;
  }
}

/** A line through points, addressed by the distance along it. */
export class Line {
  /** @type {number[]} */ xs = [];
  /** @type {number[]} */ ys = [];
  /** @type {number[]} */ alongM = [];
  lengthM = 0;

  /**
   * @param {Shape} shape
   * @param {Point} origin in centimetres
   */
  constructor(shape, origin) {
    let [x, y] = [-origin.x, -origin.y];
    for (let i = 0; i < shape.length; i += 2) {
      x += shape[i];
      y += shape[i + 1];
      this.lengthM += i === 0 ? 0 : Math.hypot(shape[i], shape[i + 1]) / 100;
      this.xs.push(x / 100);
      this.ys.push(y / 100);
      this.alongM.push(this.lengthM);
    }
  }

  /**
   * Beyond its ends the line goes on straight.
   * @param {number} distanceM
   * @param {Point} result to fill, where making one for each vehicle and frame would be too slow
   */
  at(distanceM, result = { x: 0, y: 0 }) {
    result.x = this.valueAt(this.xs, distanceM);
    result.y = this.valueAt(this.ys, distanceM);
    return result;
  }

  /**
   * @param {number[]} values one for each point, between which they change evenly
   * @param {number} distanceM
   */
  valueAt(values, distanceM) {
    const { alongM } = this;
    let i = 0;
    while (i + 2 < alongM.length && alongM[i + 1] < distanceM) {
      i++;
    }
    const next = Math.min(i + 1, alongM.length - 1);
    const stepM = alongM[next] - alongM[i];
    const share = stepM > 0 ? (distanceM - alongM[i]) / stepM : 0;
    return values[i] + (values[next] - values[i]) * share;
  }
}

/**
 * The point at a distance along lines that follow each other.
 * @param {Line[]} lines
 * @param {number} distanceM
 * @param {Point} [result]
 */
export function along(lines, distanceM, result) {
  let i = 0;
  let restM = distanceM;
  while (i + 1 < lines.length && restM > lines[i].lengthM) {
    restM -= lines[i++].lengthM;
  }
  return lines[i].at(restM, result);
}

/**
 * @param {Line[]} lines
 * @param {Path2D} path to add them to
 */
export function trace(lines, path = new Path2D()) {
  for (const { xs, ys } of lines) {
    path.moveTo(xs[0], ys[0]);
    for (let i = 1; i < xs.length; i++) {
      path.lineTo(xs[i], ys[i]);
    }
  }
  return path;
}

/**
 * @param {Point} one
 * @param {Point} other
 */
export function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}
