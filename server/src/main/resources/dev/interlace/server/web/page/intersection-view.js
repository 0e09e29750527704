import { Camera } from "./camera.js";
import { begin, circle, faded, fill, stroke } from "./canvas.js";
import { conflictM, gatherConflicts } from "./conflicts.js";
import { AHEAD_S, drawDiagram } from "./diagram.js";
import { byId, canvasById, setTexts, showRows } from "./dom.js";
import { Box, distance, trace } from "./geometry.js";
import { passTimeS } from "./motion.js";
import { APPROACHES, GROUND, TEXT } from "./palette.js";
import { counted, showId, showSeconds } from "./words.js";

/** @import { Band } from "./diagram.js" */
/** @import { Network } from "./network.js" */
/** @import { Subject } from "./picking.js" */
/** @import { IntersectionAnswer } from "./types.js" */

const MAX_LISTED = 8;
const REACH_PX = 12;

/** One answer about an intersection, in the panel and on the map. */
export class IntersectionView {
  inTrouble = false;
  #answer;
  #network;
  #visit;
  #lines;
  #colours;
  #conflicts;
  #box;
  #camera = new Camera();
  #choice = /** @type {HTMLSelectElement} */ (byId("conflict"));

  /**
   * @param {IntersectionAnswer} answer
   * @param {Network} network
   * @param {(subject: Subject) => void} visit
   */
  constructor(answer, network, visit) {
    this.#answer = answer;
    this.#network = network;
    this.#visit = visit;
    this.#lines = network.tracks(answer.paths.map((path) => path.track));
    this.#box = Box.around(this.#lines);
    const approaches = [...new Set(answer.paths.map((path) => path.from))];
    this.#colours = answer.paths.map(
      ({ from }) => APPROACHES[approaches.indexOf(from) % APPROACHES.length],
    );
    this.#conflicts = gatherConflicts(answer.conflicts, this.#lines);
    this.status = `${counted(answer.paths.length, "path")}, ${counted(this.#conflicts.length, "conflict point")}`;
    canvasById("plan-view").onclick = (event) => this.#chooseAt(event);
    if (this.#choice.dataset.of !== answer.id) {
      this.#offerConflicts();
    }
  }

  #offerConflicts() {
    const options = this.#conflicts.map(({ isMerge, alongM }, i) => {
      const roads = new Set([...alongM.keys()].map((path) => this.#edgeId(path, "from")));
      return new Option(
        `${i + 1}. ${isMerge ? "Merge" : "Crossing"} from ${[...roads].join(" and ")}`,
      );
    });
    const all = options.length > 0 ? "All paths; or click a conflict point" : "All paths";
    this.#choice.replaceChildren(new Option(all), ...options);
    this.#choice.dataset.of = this.#answer.id;
  }

  /**
   * @param {number} path
   * @param {"from" | "to"} end
   */
  #edgeId(path, end) {
    return showId(this.#network.edges[this.#answer.paths[path][end]].id);
  }

  /** @param {MouseEvent} event */
  #chooseAt({ offsetX, offsetY }) {
    const awayPx = this.#conflicts.map(({ place }) =>
      distance(this.#camera.toScreen(place), { x: offsetX, y: offsetY }),
    );
    this.#choice.selectedIndex = 1 + awayPx.indexOf(Math.min(REACH_PX, ...awayPx));
  }

  /** Undefined while the diagram is about all paths. */
  get #chosen() {
    return this.#choice.selectedIndex > 0
      ? this.#conflicts[this.#choice.selectedIndex - 1]
      : undefined;
  }

  place() {
    return this.#box.middle;
  }

  /** @param {number} nowS */
  showPanel(nowS) {
    const chosen = this.#chosen;
    const bands = this.#answer.passes
      .filter((pass) => chosen?.alongM.has(pass.path) ?? true)
      .map((pass) => ({
        pass,
        zeroM: chosen ? conflictM(chosen, pass) : 0,
        colour: this.#colours[pass.path],
      }));
    const insideM = chosen ? 0 : Math.max(0, ...this.#lines.map((line) => line.lengthM));
    setTexts({ "diagram-title": `Metres past the ${chosen ? "conflict point" : "entry"}` });
    drawDiagram(canvasById("diagram"), bands, insideM, nowS);
    this.#listPasses(bands, nowS);
    this.#drawPlanView();
  }

  /**
   * @param {Band[]} bands
   * @param {number} nowS
   */
  #listPasses(bands, nowS) {
    const coming = bands
      .flatMap((band) => {
        const untilS = Math.min(nowS + AHEAD_S, band.pass.endS ?? Infinity);
        const timeS = passTimeS(band.pass.arcs, band.zeroM, nowS, untilS);
        return timeS === null ? [] : [{ ...band, timeS }];
      })
      .sort((one, other) => one.timeS - other.timeS);
    const rows = coming.slice(0, MAX_LISTED).map(({ pass, colour, timeS }) => ({
      key: `${this.#answer.id} ${pass.path} ${pass.vehicleId}`,
      cells: [
        `in ${showSeconds(timeS - nowS)}`,
        showId(pass.vehicleId),
        `to ${this.#edgeId(pass.path, "to")}`,
      ],
      colour,
      act: () => this.#visit({ kind: "vehicle", id: pass.vehicleId }),
    }));
    showRows(byId("passes"), rows);
    setTexts({ "passes-note": `${counted(coming.length, "vehicle")} in the next ${AHEAD_S} s.` });
  }

  #drawPlanView() {
    const canvas = canvasById("plan-view");
    const camera = this.#camera;
    camera.resize(canvas.clientWidth, canvas.clientHeight);
    Object.assign(camera, this.#box.middle, { scale: camera.scaleFor(this.#box, 14) });
    const context = begin(canvas, camera);
    camera.enter(context);
    this.#paintPaths(context, 1 / camera.scale);
  }

  /**
   * @param {CanvasRenderingContext2D} context in metres
   * @param {Camera} camera
   */
  paintMap(context, camera) {
    const pixelM = 1 / camera.scale;
    const radiusM = Math.max(13 * pixelM, 0.6 * Math.hypot(this.#box.widthM, this.#box.heightM));
    stroke(context, circle(this.#box.middle, radiusM), faded(TEXT, 0.7), 1.5 * pixelM);
    if (radiusM > 50 * pixelM) {
      this.#paintPaths(context, 0.7 * pixelM);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context in metres
   * @param {number} pixelM
   */
  #paintPaths(context, pixelM) {
    const chosen = this.#chosen;
    this.#lines.forEach((line, path) => {
      const opacity = (chosen?.alongM.has(path) ?? true) ? 0.9 : 0.18;
      stroke(context, trace([line]), faded(this.#colours[path], opacity), 2 * pixelM);
      fill(context, circle(line.at(0), 4 * pixelM), this.#colours[path]);
    });
    for (const conflict of this.#conflicts) {
      const dot = circle(conflict.place, (conflict === chosen ? 6 : 3.2) * pixelM);
      fill(context, dot, conflict === chosen ? TEXT : GROUND);
      stroke(context, dot, TEXT, 1.3 * pixelM);
    }
  }
}
