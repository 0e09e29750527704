import { begin } from "./canvas.js";

/** @import { Camera } from "./camera.js" */

/** More lines than this take too long to draw in every frame of a drag. */
const QUICK_LINES = 1500;

const SETTLE_MS = 120;
const LONGEST_WAIT_MS = 1000;

/** A canvas that seldom changes. While the camera moves, a costly one is only shifted. */
export class Layer {
  #canvas;
  #paint;
  #drawn = { view: "", corner: { x: 0, y: 0 }, scale: 1, lines: 0, atMs: 0 };
  #last = { view: "", sinceMs: 0 };
  #outdated = true;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(context: CanvasRenderingContext2D, camera: Camera) => number} paint in metres; says
   *   how many lines it drew
   */
  constructor(canvas, paint) {
    this.#canvas = canvas;
    this.#paint = paint;
  }

  outdate() {
    this.#outdated = true;
  }

  /**
   * @param {Camera} camera
   * @param {number} nowMs
   */
  show(camera, nowMs) {
    const { view } = camera;
    if (view !== this.#last.view) {
      this.#last = { view, sinceMs: nowMs };
    }
    if (view === this.#drawn.view && !this.#outdated) {
      return;
    }
    const mayWait =
      nowMs - this.#last.sinceMs < SETTLE_MS && nowMs - this.#drawn.atMs < LONGEST_WAIT_MS;
    if (this.#drawn.lines > QUICK_LINES && mayWait && !this.#outdated) {
      const { x, y } = camera.toScreen(this.#drawn.corner);
      this.#canvas.style.transform = `translate(${x}px, ${y}px) scale(${camera.scale / this.#drawn.scale})`;
      return;
    }
    const context = begin(this.#canvas, camera);
    camera.enter(context);
    const lines = this.#paint(context, camera);
    const corner = camera.toMap({ x: 0, y: 0 });
    this.#drawn = { view, corner, scale: camera.scale, lines, atMs: nowMs };
    this.#canvas.style.transform = "";
    this.#outdated = false;
  }
}
