import { circle, faded, fill, stroke, through } from "./canvas.js";
import { Chart } from "./chart.js";
import { lastStartS, positionM, speedMps } from "./motion.js";
import { ACCENT, OLD_ROUTE, QUIET, TEXT } from "./palette.js";

/** @import { Plan, RouteChange } from "./types.js" */

export const KMH_PER_MPS = 3.6;

/** How much is shown of a standstill that has no end. */
const STANDSTILL_S = 10;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Plan} plan
 * @param {RouteChange[]} changes
 * @param {number} nowS
 */
export function plotSpeed(canvas, plan, changes, nowS) {
  const { arcs } = plan;
  const startS = arcs[0];
  const endS = plan.arrivalS ?? Math.max(nowS, lastStartS(arcs)) + STANDSTILL_S;
  const high = 1.12 * KMH_PER_MPS * Math.max(...plan.limitsMps);
  const chart = new Chart(canvas, {
    fromS: startS,
    toS: Math.max(endS, startS + 1),
    nowS,
    low: 0,
    high,
  });
  const { context } = chart;
  const speed = (/** @type {number} */ timeS) => KMH_PER_MPS * speedMps(arcs, timeS);
  const limit = (/** @type {number} */ timeS) =>
    KMH_PER_MPS * limitMps(plan, positionM(arcs, timeS));
  const driven = chart.curve(speed, startS, nowS);
  const area = [chart.at(startS, 0), ...driven, chart.at(Math.min(nowS, endS), 0)];
  fill(context, through(area), faded(ACCENT, 0.16));
  stroke(context, through(chart.curve(limit, startS, endS)), QUIET, 1, [3, 3]);
  stroke(context, through(chart.curve(speed, nowS, endS)), faded(ACCENT, 0.5), 2);
  stroke(context, through(driven), ACCENT, 2);
  for (const { timeS } of changes) {
    const { x, y } = chart.at(timeS, 0);
    const diamond = [
      { x: x - 5, y },
      { x, y: y - 5 },
      { x: x + 5, y },
      { x, y: y + 5 },
    ];
    fill(context, through(diamond), OLD_ROUTE);
  }
  chart.markNow();
  fill(context, circle(chart.at(nowS, speed(nowS)), 3.5), TEXT);
}

/**
 * @param {Plan} plan
 * @param {number} frontM
 */
function limitMps({ endsM, limitsMps }, frontM) {
  const track = endsM.findIndex((endM) => frontM <= endM);
  return limitsMps[track < 0 ? endsM.length - 1 : track];
}
