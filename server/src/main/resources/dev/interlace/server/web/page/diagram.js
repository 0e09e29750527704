import { faded, fill, stroke, through } from "./canvas.js";
import { Chart } from "./chart.js";
import { passTimeS, positionM } from "./motion.js";
import { TEXT } from "./palette.js";
import { showId } from "./words.js";

/** @import { Pass } from "./types.js" */

/**
 * A pass, measured from the place that the diagram is about.
 * @typedef {{pass: Pass, zeroM: number, colour: string}} Band
 */

const BEHIND_S = 4;
export const AHEAD_S = 21;
const NAMES_PX = 46;

/**
 * The time-distance diagram. A band meets the zero line while its vehicle covers that place.
 * @param {HTMLCanvasElement} canvas
 * @param {Band[]} bands
 * @param {number} insideM how much to shade from the zero line on
 * @param {number} nowS
 */
export function drawDiagram(canvas, bands, insideM, nowS) {
  const [fromS, toS] = [nowS - BEHIND_S, nowS + AHEAD_S];
  const high = Math.max(20, insideM + 8);
  const chart = new Chart(canvas, { fromS, toS, nowS, low: -65, high }, NAMES_PX);
  const { context } = chart;
  const zero = [chart.at(fromS, 0), chart.at(toS, 0)];
  fill(
    context,
    through([...zero, chart.at(toS, insideM), chart.at(fromS, insideM)]),
    faded(TEXT, 0.07),
  );
  for (const { pass, zeroM, colour } of bands) {
    const edge = (/** @type {number} */ backM) =>
      chart.curve(
        (timeS) => positionM(pass.arcs, timeS) - zeroM - backM,
        pass.arcs[0],
        pass.endS ?? toS,
      );
    const front = edge(0);
    fill(context, through([...front, ...edge(pass.lengthM).reverse()]), faded(colour, 0.55));
    stroke(context, through(front), colour, 1.25);
  }
  stroke(context, through(zero), faded(TEXT, 0.7), 1, [4, 3]);
  chart.markNow();
  chart.finishWithNames(
    bands.flatMap(({ pass, zeroM, colour }) => {
      const timeS = passTimeS(
        pass.arcs,
        zeroM + high + pass.lengthM / 2,
        fromS,
        Math.min(toS, pass.endS ?? toS),
      );
      return timeS === null ? [] : [{ timeS, text: showId(pass.vehicleId, 7), colour }];
    }),
  );
}
