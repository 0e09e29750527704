// What all canvases need.

/** @import { Point } from "./geometry.js" */

/**
 * Clears a canvas, makes it as sharp as the screen, and has it draw in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {{widthPx: number, heightPx: number}} size
 */
export function begin(canvas, { widthPx, heightPx }) {
  const density = Math.min(2, devicePixelRatio);
  const [width, height] = [Math.round(widthPx * density), Math.round(heightPx * density)];
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.reset();
  context.scale(density, density);
  context.lineJoin = "round";
  return context;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} path
 * @param {string} colour
 * @param {number} width
 * @param {number[]} dashes
 */
export function stroke(context, path, colour, width, dashes = []) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dashes);
  context.stroke(path);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} path
 * @param {string} colour
 */
export function fill(context, path, colour) {
  context.fillStyle = colour;
  context.fill(path);
}

/**
 * @param {Point} middle
 * @param {number} radius
 */
export function circle({ x, y }, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** @param {Point[]} points */
export function through(points) {
  const path = new Path2D();
  for (const { x, y } of points) {
    path.lineTo(x, y);
  }
  return path;
}

/**
 * @param {string} colour as #rrggbb
 * @param {number} opacity
 */
export function faded(colour, opacity) {
  return (
    colour +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, "0")
  );
}
