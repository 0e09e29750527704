import { faded } from "./canvas.js";
import { DELAYS, FONT, GROUND, QUIET } from "./palette.js";
import { showId } from "./words.js";

/** @import { Camera } from "./camera.js" */
/** @import { Vehicle } from "./traffic.js" */

/** The scales from which a vehicle is more than a dot, has its true shape, and has its name. */
const DASH_SCALE = 0.4;
const BODY_SCALE = 2;
const NAME_SCALE = 6;

/** More than this in sight are dots at any scale, which are several times as quick to draw. */
const MAX_DASHES = 2500;

const WINDOW = faded(GROUND, 0.6);

/**
 * @param {CanvasRenderingContext2D} context in CSS pixels
 * @param {Camera} camera
 * @param {Vehicle[]} vehicles
 */
export function paintVehicles(context, camera, vehicles) {
  const sight = camera.sight();
  /** @type {Vehicle[][]} */
  const byGrade = DELAYS.map(() => []);
  let count = 0;
  for (const vehicle of vehicles) {
    if (vehicle.onRoad && sight.holds(vehicle.front)) {
      byGrade[vehicle.grade].push(vehicle);
      count++;
    }
  }
  const paint = camera.scale < DASH_SCALE || count > MAX_DASHES ? dots : shapes;
  // The most delayed come last, and so lie on top.
  byGrade.forEach((group, grade) => {
    paint(context, camera, group, DELAYS[grade].colour);
  });
  if (camera.scale >= NAME_SCALE) {
    names(context, camera, byGrade.flat());
  }
}

/**
 * @typedef {(context: CanvasRenderingContext2D, camera: Camera, vehicles: Vehicle[],
 *   colour: string) => void} Painter
 */

/** @type {Painter} */
function dots(context, camera, vehicles, colour) {
  const sidePx = Math.max(2, Math.min(4, 1.4 + 7 * camera.scale));
  const origin = camera.toScreen({ x: 0, y: 0 });
  const [left, top] = [origin.x - sidePx / 2, origin.y - sidePx / 2];
  context.fillStyle = colour;
  for (const { front } of vehicles) {
    context.fillRect(left + front.x * camera.scale, top - front.y * camera.scale, sidePx, sidePx);
  }
}

/** @type {Painter} */
function shapes(context, camera, vehicles, colour) {
  const { scale } = camera;
  const density = context.getTransform().a;
  context.save();
  for (const { front, rear, lengthM, widthM } of vehicles) {
    const { x, y } = camera.toScreen({ x: (front.x + rear.x) / 2, y: (front.y + rear.y) / 2 });
    const angle = Math.atan2(rear.y - front.y, front.x - rear.x);
    const [cos, sin] = [density * Math.cos(angle), density * Math.sin(angle)];
    const lengthPx = Math.max(7.5, lengthM * scale);
    const widthPx = Math.max(3.6, widthM * scale);
    context.setTransform(cos, sin, -sin, cos, density * x, density * y);
    context.fillStyle = colour;
    if (scale < BODY_SCALE) {
      context.fillRect(-lengthPx / 2, -widthPx / 2, lengthPx, widthPx);
    } else {
      body(context, lengthPx, widthPx);
    }
  }
  context.restore();
}

/**
 * A body with a windscreen and a rear window, heading right.
 * @param {CanvasRenderingContext2D} context
 * @param {number} length
 * @param {number} width
 */
function body(context, length, width) {
  const [nose, tail] = [0.38 * width, 0.2 * width];
  context.beginPath();
  context.roundRect(-length / 2, -width / 2, length, width, [tail, nose, nose, tail]);
  context.fill();
  context.fillStyle = WINDOW;
  context.beginPath();
  const [x, y] = [length / 2 - 1.05 * width, -0.39 * width];
  context.roundRect(x, y, 0.42 * width, 0.78 * width, [0, 0.2 * width, 0.2 * width, 0]);
  context.rect(-length / 2 + 0.26 * width, -0.35 * width, 0.2 * width, 0.7 * width);
  context.fill();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Vehicle[]} vehicles
 */
function names(context, camera, vehicles) {
  Object.assign(context, { font: FONT, textAlign: "center", textBaseline: "middle" });
  context.fillStyle = QUIET;
  for (const { id, front, rear, middle, lengthM, widthM } of vehicles) {
    const name = showId(id, 16);
    const { x, y } = camera.toScreen(middle);
    // To its right, where the kerb is in most countries.
    const [right, down] = [(front.y - rear.y) / lengthM, (front.x - rear.x) / lengthM];
    const gapPx = (widthM / 2 + 0.8) * camera.scale + 4;
    const halfPx = context.measureText(name).width / 2;
    context.fillText(name, x + right * (gapPx + halfPx), y + down * (gapPx + 6));
  }
}
