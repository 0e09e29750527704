import { begin, stroke, through } from "./canvas.js";
import { FONT, QUIET, RULE, TEXT } from "./palette.js";
import { roundBelow } from "./words.js";

const [LEFT_PX, RIGHT_PX, BOTTOM_PX] = [36, 12, 24];
const NAME_PX = 10;

/** Axes for one value over time. Instants are labelled from the present. */
export class Chart {
  /**
   * Draws the axes, and confines what follows to the area between them.
   * @param {HTMLCanvasElement} canvas
   * @param {{fromS: number, toS: number, nowS: number, low: number, high: number}} range
   * @param {number} topPx the room above them
   */
  constructor(canvas, range, topPx = 12) {
    const size = { widthPx: canvas.clientWidth, heightPx: canvas.clientHeight };
    this.range = range;
    this.topPx = topPx;
    this.widthPx = size.widthPx - LEFT_PX - RIGHT_PX;
    this.heightPx = size.heightPx - topPx - BOTTOM_PX;
    this.context = begin(canvas, size);
    Object.assign(this.context, { font: FONT, fillStyle: QUIET, textBaseline: "middle" });
    this.#valueAxis();
    this.#timeAxis();
    this.context.save();
    this.context.beginPath();
    this.context.rect(LEFT_PX, topPx, this.widthPx, this.heightPx + 5);
    this.context.clip();
  }

  /**
   * @param {number} timeS
   * @param {number} value
   */
  at(timeS, value) {
    const { fromS, toS, low, high } = this.range;
    return {
      x: LEFT_PX + (this.widthPx * (timeS - fromS)) / (toS - fromS),
      y: this.topPx + (this.heightPx * (high - value)) / (high - low),
    };
  }

  /**
   * The points of a function, two pixels apart, for as much of a period as is in the chart.
   * @param {(timeS: number) => number} valueAt
   * @param {number} startS
   * @param {number} endS
   */
  curve(valueAt, startS, endS) {
    const { fromS, toS } = this.range;
    const [firstS, lastS] = [Math.max(startS, fromS), Math.min(endS, toS)];
    const steps = Math.ceil(((lastS - firstS) / (toS - fromS)) * (this.widthPx / 2));
    return Array.from({ length: steps > 0 ? steps + 1 : 0 }, (_, i) => {
      const timeS = firstS + ((lastS - firstS) * i) / steps;
      return this.at(timeS, valueAt(timeS));
    });
  }

  /**
   * Writes names upwards from the top, where they have room. Nothing can be drawn after this.
   * @param {{timeS: number, text: string, colour: string}[]} names
   */
  finishWithNames(names) {
    const { context } = this;
    context.restore();
    context.rotate(-Math.PI / 2);
    context.textAlign = "left";
    let freePx = 0;
    for (const { timeS, text, colour } of names.toSorted((one, other) => one.timeS - other.timeS)) {
      const { x, y } = this.at(timeS, this.range.high);
      if (x >= freePx) {
        context.fillStyle = colour;
        context.fillText(text, 4 - y, x, y - 6);
        freePx = x + NAME_PX;
      }
    }
  }

  markNow() {
    const { nowS, low, high } = this.range;
    stroke(this.context, through([this.at(nowS, low), this.at(nowS, high)]), TEXT, 1);
  }

  #valueAxis() {
    const { fromS, toS, low, high } = this.range;
    const step = roundBelow((high - low) / 3);
    this.context.textAlign = "right";
    for (let value = Math.ceil(low / step) * step; value <= high; value += step) {
      const left = this.at(fromS, value);
      stroke(this.context, through([left, this.at(toS, value)]), RULE, 1);
      this.context.fillText(signed(value, ""), left.x - 7, left.y);
    }
  }

  #timeAxis() {
    const { fromS, toS, nowS, low, high } = this.range;
    const [unitS, unit] = toS - fromS > 240 ? [60, "min"] : [1, "s"];
    const stepS = unitS * roundBelow((toS - fromS) / unitS / 3);
    this.context.textAlign = "center";
    for (let i = Math.ceil((fromS - nowS) / stepS); nowS + i * stepS <= toS; i++) {
      const timeS = nowS + i * stepS;
      const foot = this.at(timeS, low);
      stroke(this.context, through([foot, this.at(timeS, high)]), RULE, 1);
      const label = i === 0 ? "now" : `${signed((i * stepS) / unitS, "+")} ${unit}`;
      this.context.fillText(label, Math.min(foot.x, LEFT_PX + this.widthPx - 10), foot.y + 14);
    }
  }
}

/**
 * @param {number} value
 * @param {string} plus
 */
function signed(value, plus) {
  return (value < 0 ? "−" : plus) + Number(Math.abs(value).toFixed(1));
}
