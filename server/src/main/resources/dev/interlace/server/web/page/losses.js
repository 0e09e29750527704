import { faded, stroke } from "./canvas.js";
import { Box, trace } from "./geometry.js";
import { DELAYS, delayGrade } from "./palette.js";

/** @import { Camera } from "./camera.js" */
/** @import { Network } from "./network.js" */
/** @import { TrafficAnswer } from "./types.js" */

/**
 * Draws a thread along each edge, in the colour of the time that the vehicles on it lose there.
 * @param {CanvasRenderingContext2D} context in metres
 * @param {Camera} camera
 * @param {Network} network
 * @param {TrafficAnswer["losses"]} losses
 * @returns how many lines it drew
 */
export function paintLosses(context, camera, network, losses) {
  const widthM = Math.max(0.25, 1.3 / camera.scale);
  const sight = camera.sight();
  const seen = losses.filter(([edge]) => Box.around(network.edges[edge].lines).meets(sight));
  for (const [edge, lostS] of seen) {
    const grade = delayGrade(lostS);
    const colour = faded(DELAYS[grade].colour, 0.2 + 0.15 * grade);
    stroke(context, trace(network.edges[edge].lines), colour, widthM);
  }
  return seen.length;
}
