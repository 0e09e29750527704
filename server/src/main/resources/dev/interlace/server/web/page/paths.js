// Where a vehicle's bumpers are, for a position of its front bumper.

import { along, Line } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @import { Network } from "./network.js" */
/** @import { Poses } from "./types.js" */

/**
 * @param {Network} network
 * @param {number[]} tracks
 * @param {Poses | undefined} poses
 */
export function pathOf(network, tracks, poses) {
  return poses ? new SteeredPath(poses, network.origin) : new IdealPath(network.tracks(tracks));
}

/** Both bumpers follow the tracks' own shapes. */
class IdealPath {
  /** @param {Line[]} lines */
  constructor(lines) {
    this.lines = lines;
  }

  /**
   * @param {number} positionM
   * @param {Point} [result]
   */
  front(positionM, result) {
    return along(this.lines, positionM, result);
  }

  /**
   * @param {number} positionM
   * @param {number} backM
   */
  behind(positionM, backM) {
    return along(this.lines, positionM - backM);
  }
}

/** The front bumper has a line of its own, and the body a heading at each point of it. */
class SteeredPath {
  #line;
  /** @type {number[]} */ #headingsRad = [];

  /**
   * @param {Poses} poses
   * @param {Point} origin in centimetres
   */
  constructor(poses, origin) {
    const shape = [];
    const positionsM = [];
    let [positionCm, headingMrad] = [0, 0];
    for (let i = 0; i < poses.length; i += 4) {
      positionCm += poses[i];
      headingMrad += poses[i + 3];
      shape.push(poses[i + 1], poses[i + 2]);
      positionsM.push(positionCm / 100);
      this.#headingsRad.push(headingMrad / 1000);
    }
    this.#line = new Line(shape, origin);
    // The plan's positions hold, as the thinned line is a little shorter than the path.
    this.#line.alongM = positionsM;
    this.lines = [this.#line];
  }

  /**
   * @param {number} positionM
   * @param {Point} [result]
   */
  front(positionM, result) {
    return this.#line.at(positionM, result);
  }

  /**
   * @param {number} positionM
   * @param {number} backM
   */
  behind(positionM, backM) {
    const { x, y } = this.front(positionM);
    const headingRad = this.#line.valueAt(this.#headingsRad, positionM);
    return { x: x - backM * Math.cos(headingRad), y: y - backM * Math.sin(headingRad) };
  }
}
