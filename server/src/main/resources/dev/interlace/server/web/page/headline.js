// The words and figures around the map.

import { byId, setTexts } from "./dom.js";
import { DELAYS } from "./palette.js";
import { roundBelow, showCount, showMetres, showSeconds } from "./words.js";

/** @import { Reply } from "./server.js" */
/** @import { Traffic } from "./traffic.js" */

const RULER_PX = 100;

/** @param {Traffic} traffic */
export function showCounts({ answer, troubled }) {
  setTexts({
    "on-road": showCount(answer.onRoad),
    waiting: showCount(answer.waiting),
    "mean-delay": answer.meanDelayS === null ? "–" : showSeconds(answer.meanDelayS),
    held: showCount(troubled.length),
    rerouted: showCount(answer.rerouted),
    arrived: showCount(answer.arrived),
  });
}

/**
 * Says why the picture is not live, if it is not.
 * @param {Reply<unknown>} reply
 */
export function showContact(reply) {
  const isLive = reply.kind === "answer";
  const trouble =
    reply.kind === "idle"
      ? `This server is not planning: ${reply.cause}.`
      : "The server does not answer. Trying again…";
  setTexts({ notice: isLive ? "" : trouble });
  byId("notice").hidden = isLive;
  document.body.classList.toggle("stale", !isLive);
}

export function showLegend() {
  for (const { fromS, colour } of DELAYS) {
    const item = byId("legend").appendChild(document.createElement("li"));
    item.textContent = String(fromS);
    item.style.borderColor = colour;
  }
}

/** @param {number} scale in pixels to the metre */
export function showRuler(scale) {
  const lengthM = roundBelow(RULER_PX / scale);
  setTexts({ "ruler-label": showMetres(lengthM) });
  byId("ruler").style.width = `${Math.round(lengthM * scale)}px`;
}
