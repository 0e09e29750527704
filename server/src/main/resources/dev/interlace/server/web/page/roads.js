import { stroke } from "./canvas.js";
import { Box, trace } from "./geometry.js";
import { FAR_ROAD, KERB, ROAD } from "./palette.js";

/** @import { Camera } from "./camera.js" */
/** @import { Line } from "./geometry.js" */
/** @import { Lane, Network } from "./network.js" */

const TILE_M = 250;
const PATH_WIDTH_M = 3.2;
const ARROW_GAP_M = 60;

/** The scales from which more is drawn. */
const CROSSINGS_SCALE = 0.25;
const KERBS_SCALE = 1.3;
const ARROWS_SCALE = 2.5;

/** The lanes and intersections that start in one square, so that those out of sight cost nothing. */
class Tile {
  box = new Box();
  /** @type {Lane[]} */ lanes = [];
  /** @type {number[]} */ crossings = [];
  /** @type {Map<number, Path2D> | undefined} */ #lanesByWidth;
  /** @type {Path2D | undefined} */ #crossingsPath;

  lanesByWidth() {
    if (this.#lanesByWidth === undefined) {
      this.#lanesByWidth = new Map();
      for (const { line, widthM } of this.lanes) {
        this.#lanesByWidth.set(widthM, trace([line], this.#lanesByWidth.get(widthM)));
      }
    }
    return this.#lanesByWidth;
  }

  /** @param {Network} network */
  crossingsPath(network) {
    this.#crossingsPath ??= trace(network.tracks(this.crossings));
    return this.#crossingsPath;
  }
}

/** Draws the roads, in more detail the nearer they are. */
export class Roads {
  /** @type {Map<string, Tile>} */ #tiles = new Map();
  #network;

  /** @param {Network} network */
  constructor(network) {
    this.#network = network;
    for (const lane of network.edges.flatMap((edge) => edge.lanes)) {
      const tile = this.#tileAt(lane.line.xs[0], lane.line.ys[0]);
      tile.lanes.push(lane);
      tile.box.cover(lane.line);
    }
    for (const { box, tracks } of network.intersections) {
      const tile = this.#tileAt(box.left, box.bottom);
      tile.crossings.push(...tracks);
      tile.box.cover({ xs: [box.left, box.right], ys: [box.bottom, box.top] });
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #tileAt(x, y) {
    const key = `${Math.floor(x / TILE_M)} ${Math.floor(y / TILE_M)}`;
    const tile = this.#tiles.get(key) ?? new Tile();
    this.#tiles.set(key, tile);
    return tile;
  }

  /**
   * @param {CanvasRenderingContext2D} context in metres
   * @param {Camera} camera
   * @returns how many lines it drew
   */
  paint(context, camera) {
    const { scale } = camera;
    const sight = camera.sight();
    const tiles = [...this.#tiles.values()].filter((tile) => tile.box.meets(sight));
    const crossings = scale >= CROSSINGS_SCALE;
    if (scale >= KERBS_SCALE) {
      // What the surface leaves of this is the kerbs, and the lines between lanes.
      this.#pave(context, tiles, KERB, (widthM) => widthM + 0.1 + 1 / scale, true);
      this.#pave(context, tiles, ROAD, (widthM) => widthM - 0.04 - 0.3 / scale, true);
    } else {
      const leastPx = Math.max(1, Math.min(3.5, 8 * scale));
      this.#pave(
        context,
        tiles,
        FAR_ROAD,
        (widthM) => Math.max(widthM, leastPx / scale),
        crossings,
      );
    }
    if (scale >= ARROWS_SCALE) {
      const lines = tiles.flatMap((tile) => tile.lanes.map((lane) => lane.line));
      stroke(context, arrows(lines), KERB, 0.22);
    }
    return tiles.reduce(
      (n, tile) => n + tile.lanes.length + (crossings ? tile.crossings.length : 0),
      0,
    );
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Tile[]} tiles
   * @param {string} colour
   * @param {(widthM: number) => number} drawnWidthM
   * @param {boolean} crossings
   */
  #pave(context, tiles, colour, drawnWidthM, crossings) {
    for (const tile of tiles) {
      context.lineCap = crossings ? "butt" : "square";
      for (const [widthM, path] of tile.lanesByWidth()) {
        stroke(context, path, colour, drawnWidthM(widthM));
      }
      if (crossings) {
        const widthM = Math.max(PATH_WIDTH_M + 0.05, drawnWidthM(PATH_WIDTH_M));
        // A path seldom meets its lanes square on, and round ends fill the wedges.
        context.lineCap = "round";
        stroke(context, tile.crossingsPath(this.#network), colour, widthM);
      }
    }
  }
}

/**
 * Chevrons that show which way lanes go.
 * @param {Line[]} lines
 */
function arrows(lines) {
  const path = new Path2D();
  for (const line of lines) {
    const count = Math.floor(line.lengthM / ARROW_GAP_M + 0.75);
    for (let i = 0; i < count; i++) {
      const alongM = ((i + 0.5) * line.lengthM) / count;
      const [tail, tip] = [line.at(alongM - 0.7), line.at(alongM)];
      const [dx, dy] = [tip.x - tail.x, tip.y - tail.y];
      path.moveTo(tail.x - dy, tail.y + dx);
      path.lineTo(tip.x, tip.y);
      path.lineTo(tail.x + dy, tail.y - dx);
    }
  }
  return path;
}
