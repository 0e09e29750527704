import { distance } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/**
 * @typedef {object} Handlers
 * @property {(rightPx: number, downPx: number) => void} drag
 * @property {(factor: number, pixel: Point) => void} zoom
 * @property {(pixel: Point, reachPx: number) => void} tap
 * @property {(pixel: Point | null) => void} hover
 */

/** A press that wanders less than this is a tap. */
const SLOP_PX = 5;

/** By the wheel's unit: pixels, lines or pages. */
const ZOOM_PER_WHEEL_UNIT = [0.002, 0.05, 0.5];

/** Turns a mouse, a pen and fingers on an element into drags, zooms and taps. */
export class Gestures {
  /** @type {Map<number, Point>} */ #pressed = new Map();
  #moving = false;
  #element;
  #handlers;

  /**
   * @param {HTMLElement} element
   * @param {Handlers} handlers
   */
  constructor(element, handlers) {
    this.#element = element;
    this.#handlers = handlers;
    element.addEventListener("pointerdown", (event) => this.#press(event));
    element.addEventListener("pointermove", (event) => this.#move(event));
    element.addEventListener("pointerup", (event) => this.#release(event));
    element.addEventListener("pointercancel", (event) => this.#pressed.delete(event.pointerId));
    element.addEventListener("pointerleave", () => handlers.hover(null));
    element.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /** @param {MouseEvent} event */
  #pixel(event) {
    const { left, top } = this.#element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button === 0) {
      this.#element.setPointerCapture(event.pointerId);
      this.#pressed.set(event.pointerId, this.#pixel(event));
      this.#moving = this.#pressed.size > 1;
    }
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const from = this.#pressed.get(event.pointerId);
    const to = this.#pixel(event);
    this.#handlers.hover(from === undefined && event.pointerType !== "touch" ? to : null);
    if (from === undefined || (!this.#moving && distance(from, to) < SLOP_PX)) {
      return;
    }
    this.#moving = true;
    const other = [...this.#pressed].find(([id]) => id !== event.pointerId)?.[1];
    const share = other === undefined ? 1 : 0.5;
    this.#handlers.drag(share * (to.x - from.x), share * (to.y - from.y));
    if (other !== undefined) {
      const factor = Math.max(1, distance(to, other)) / Math.max(1, distance(from, other));
      this.#handlers.zoom(factor, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    }
    this.#pressed.set(event.pointerId, to);
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (this.#pressed.delete(event.pointerId) && !this.#moving) {
      this.#handlers.tap(this.#pixel(event), event.pointerType === "touch" ? 22 : 12);
    }
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns with Ctrl held.
    const turn = event.deltaY * ZOOM_PER_WHEEL_UNIT[event.deltaMode] * (event.ctrlKey ? 4 : 1);
    this.#handlers.zoom(Math.exp(-Math.max(-1, Math.min(1, turn))), this.#pixel(event));
  }
}
