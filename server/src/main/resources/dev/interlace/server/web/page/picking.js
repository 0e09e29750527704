// Finds what a person means by a place or a name.

import { distance } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @import { Network } from "./network.js" */
/** @import { Traffic } from "./traffic.js" */
/** @typedef {{kind: "vehicle" | "intersection" | "edge", id: string}} Subject */

/**
 * The vehicle or intersection whose middle is nearest, of those that are within reach.
 * @param {Point} place
 * @param {number} reachM
 * @param {Network} network
 * @param {Traffic | null} traffic
 */
export function pick(place, reachM, network, traffic) {
  /** @type {Subject | null} */
  let best = null;
  let bestM = Infinity;
  /** @type {(kind: Subject["kind"], id: string, middle: Point, sizeM: number) => void} */
  const consider = (kind, id, middle, sizeM) => {
    const awayM = distance(place, middle);
    if (awayM < bestM && awayM <= Math.max(reachM, sizeM / 2)) {
      best = { kind, id };
      bestM = awayM;
    }
  };
  for (const vehicle of traffic?.vehicles ?? []) {
    // Most are ruled out by this, which spares a hovering mouse ten thousand square roots.
    if (vehicle.onRoad && Math.abs(vehicle.front.x - place.x) <= reachM + vehicle.lengthM) {
      consider("vehicle", vehicle.id, vehicle.middle, vehicle.lengthM);
    }
  }
  for (const { id, box } of network.intersections) {
    if (box.left - reachM <= place.x && place.x <= box.right + reachM) {
      consider("intersection", id, box.middle, Math.max(box.widthM, box.heightM));
    }
  }
  return /** @type {Subject | null} */ (best);
}

/**
 * What has that id. Failing all else it is a vehicle, as those at their origins are not in sight.
 * @param {string} id
 * @param {Network} network
 * @param {Traffic | null} traffic
 * @returns {Subject}
 */
export function named(id, network, traffic) {
  if (traffic?.find(id) === undefined) {
    if (network.intersections.some((intersection) => intersection.id === id)) {
      return { kind: "intersection", id };
    }
    if (network.edges.some((edge) => edge.id === id && edge.lines.length > 0)) {
      return { kind: "edge", id };
    }
  }
  return { kind: "vehicle", id };
}
