// Evaluates arcs. Before the first one, a vehicle stands where that begins.

/** @import { Arcs } from "./types.js" */

const STRIDE = 5;

/**
 * @param {Arcs} arcs
 * @param {number} timeS
 */
function arcAt(arcs, timeS) {
  let i = 0;
  while (i + STRIDE < arcs.length && arcs[i + STRIDE] <= timeS) {
    i += STRIDE;
  }
  return i;
}

/**
 * @param {Arcs} arcs
 * @param {number} timeS
 */
export function positionM(arcs, timeS) {
  const i = arcAt(arcs, timeS);
  const t = Math.max(0, timeS - arcs[i]);
  return arcs[i + 1] + t * (arcs[i + 2] + t * (arcs[i + 3] / 2 + (t * arcs[i + 4]) / 6));
}

/**
 * @param {Arcs} arcs
 * @param {number} timeS
 */
export function speedMps(arcs, timeS) {
  const i = arcAt(arcs, timeS);
  const t = Math.max(0, timeS - arcs[i]);
  return Math.max(0, arcs[i + 2] + t * (arcs[i + 3] + (t * arcs[i + 4]) / 2));
}

/**
 * When the front gets to a position; null if that is not between the two instants.
 * @param {Arcs} arcs
 * @param {number} placeM
 * @param {number} fromS
 * @param {number} toS
 */
export function passTimeS(arcs, placeM, fromS, toS) {
  if (positionM(arcs, fromS) > placeM || positionM(arcs, toS) <= placeM) {
    return null;
  }
  let [lowS, highS] = [fromS, toS];
  while (highS - lowS > 0.01) {
    const middleS = (lowS + highS) / 2;
    [lowS, highS] = positionM(arcs, middleS) <= placeM ? [middleS, highS] : [lowS, middleS];
  }
  return lowS;
}

/**
 * The start of the last arc, which in a plan that holds its vehicle is the standstill.
 * @param {Arcs} arcs
 */
export function lastStartS(arcs) {
  return arcs[arcs.length - STRIDE];
}
