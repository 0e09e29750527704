// Closures and breakdowns: their signs on the map, and their list.

import { circle, faded, fill, stroke, through } from "./canvas.js";
import { byId, showRows } from "./dom.js";
import { trace } from "./geometry.js";
import { ALARM, GROUND, TEXT } from "./palette.js";
import { showId } from "./words.js";

/** @import { Camera } from "./camera.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Subject } from "./picking.js" */
/** @import { Traffic, Vehicle } from "./traffic.js" */

const MAX_LISTED = 6;

/** @type {Record<string, string>} */
const TROUBLES = { broken: "Broken down", locked: "Locked in", silent: "Silent" };

/** @param {Traffic} traffic */
function stranded(traffic) {
  return traffic.troubled.filter((vehicle) => vehicle.trouble !== "held");
}

/**
 * What goes under the vehicles.
 * @param {CanvasRenderingContext2D} context in metres
 * @param {Camera} camera
 * @param {Traffic} traffic
 */
export function paintClosures(context, camera, traffic) {
  const path = trace(traffic.closures.flatMap((closure) => closure.lines));
  const widthM = Math.max(2.8, 3.5 / camera.scale);
  const stripeM = Math.max(1.5, 5 / camera.scale);
  stroke(context, path, faded(ALARM, 0.25), widthM);
  stroke(context, path, faded(ALARM, camera.scale > 2 ? 0.35 : 0.9), widthM, [stripeM, stripeM]);
}

/**
 * What goes over them.
 * @param {CanvasRenderingContext2D} context in CSS pixels
 * @param {Camera} camera
 * @param {Traffic} traffic
 */
export function paintSigns(context, camera, traffic) {
  for (const { lines } of traffic.closures.filter((closure) => closure.lines.length > 0)) {
    const line = lines[lines.length >> 1];
    noEntry(context, camera.toScreen(line.at(Math.min(line.lengthM / 2, 18 / camera.scale))));
  }
  for (const vehicle of stranded(traffic).filter((each) => each.onRoad)) {
    warning(context, camera, vehicle);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point} pixel
 */
function noEntry(context, pixel) {
  fill(context, circle(pixel, 10), GROUND);
  fill(context, circle(pixel, 8.5), ALARM);
  context.fillStyle = TEXT;
  context.fillRect(pixel.x - 5.5, pixel.y - 1.5, 11, 3);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Vehicle} vehicle
 */
function warning(context, camera, vehicle) {
  const middle = camera.toScreen(vehicle.middle);
  const radiusPx = Math.max(9, 0.7 * vehicle.lengthM * camera.scale);
  stroke(context, circle(middle, radiusPx), ALARM, 2);
  const [x, y] = [middle.x, middle.y - radiusPx - 4];
  const sign = through([
    { x: x - 9, y },
    { x: x + 9, y },
    { x, y: y - 16 },
  ]);
  sign.closePath();
  stroke(context, sign, GROUND, 4);
  fill(context, sign, ALARM);
  context.fillStyle = TEXT;
  context.fillRect(x - 1, y - 11, 2, 6);
  context.fillRect(x - 1, y - 3.5, 2, 2);
}

/**
 * @param {Traffic} traffic
 * @param {(subject: Subject) => void} visit
 */
export function listIncidents(traffic, visit) {
  const rows = [
    ...stranded(traffic).map(({ id, trouble }) =>
      row(TROUBLES[trouble], { kind: "vehicle", id }, visit),
    ),
    ...traffic.closures.map(({ id, edgeId }) =>
      row("Closed", { kind: "edge", id: edgeId }, visit, id),
    ),
  ];
  const more = { key: "more", cells: [`and ${rows.length - MAX_LISTED} more`], act: () => {} };
  showRows(
    byId("incidents"),
    rows.length > MAX_LISTED ? [...rows.slice(0, MAX_LISTED), more] : rows,
  );
}

/**
 * @param {string} what
 * @param {Subject} subject
 * @param {(subject: Subject) => void} visit
 * @param {string} id
 */
function row(what, subject, visit, id = subject.id) {
  return {
    key: `${what} ${id}`,
    cells: [what, showId(id)],
    act: () => visit(subject),
  };
}
