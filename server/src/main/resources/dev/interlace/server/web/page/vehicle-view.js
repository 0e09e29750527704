import { circle, faded, fill, stroke } from "./canvas.js";
import { byId, canvasById, setTexts, showRows } from "./dom.js";
import { trace } from "./geometry.js";
import { positionM, speedMps } from "./motion.js";
import { DELAYS, delayGrade, GROUND, OLD_ROUTE, TEXT } from "./palette.js";
import { pathOf } from "./paths.js";
import { KMH_PER_MPS, plotSpeed } from "./speed-plot.js";
import { showId, showMetres, showSeconds } from "./words.js";

/** @import { Camera } from "./camera.js" */
/** @import { Network } from "./network.js" */
/** @import { RouteChange, VehicleAnswer } from "./types.js" */

/** @type {Record<string, string>} */
const STATES = {
  joining: "Joining",
  waiting: "Waiting for a plan",
  scheduled: "About to leave",
  driving: "Driving",
  ordered_to_stop: "Ordered to stop",
  held: "Held",
  broken: "Broken down",
  overdue: "Overdue",
  locked: "Locked in",
  silent: "Silent",
};

const UNTROUBLED = ["joining", "scheduled", "driving"];

/** One answer about a vehicle, in the panel and on the map. */
export class VehicleView {
  #answer;
  #network;
  #path;
  #routeM;

  /**
   * @param {VehicleAnswer} answer
   * @param {Network} network
   */
  constructor(answer, network) {
    this.#answer = answer;
    this.#network = network;
    const { state, detail, connected, plan, limitM } = answer;
    this.#path = pathOf(network, plan?.tracks ?? [], plan?.poses);
    this.#routeM = plan?.endsM.at(-1) ?? 0;
    const cause = detail === "" ? "" : `: ${showId(detail)}`;
    this.status = `${STATES[state] ?? state}${cause}${connected ? "" : " (out of reach)"}`;
    this.inTrouble = !connected || !UNTROUBLED.includes(state);
    setTexts({
      origin: showId(network.edges[answer.origin].id),
      destination: showId(network.edges[answer.destination].id),
      "route-length": plan ? showMetres(this.#routeM) : "–",
      limit: limitM === undefined ? "–" : `${showMetres(limitM)} along the route`,
      "free-flow": plan ? `${showSeconds(plan.freeFlowS)} by the fastest route` : "–",
      body: `${answer.vehicleClass}, ${answer.lengthM} m`,
      delay: plan ? showSeconds(plan.delayS) : "–",
      "changes-note": this.#changesNote(),
    });
    byId("delay").style.color = DELAYS[delayGrade(plan?.delayS ?? 0)].colour;
    byId("speed-plot").style.visibility = plan ? "" : "hidden";
  }

  #changesNote() {
    const { changes, changeCount } = this.#answer;
    if (changeCount > changes.length) {
      return `These are the latest of ${changeCount}.`;
    }
    if (changes.some((change) => change.otherEdges)) {
      return "The routes that it left are dashed on the map.";
    }
    return changeCount === 0 ? "None so far." : "";
  }

  /**
   * Where it is, or where it will start.
   * @param {number} nowS
   */
  place(nowS) {
    const { plan, origin, lengthM } = this.#answer;
    if (plan === undefined) {
      return this.#network.edges[origin].lines[0].at(0);
    }
    return this.#path.behind(this.#frontM(nowS), lengthM / 2);
  }

  /** @param {number} nowS */
  #frontM(nowS) {
    const { plan } = this.#answer;
    return plan ? positionM(plan.arcs, Math.min(nowS, plan.arrivalS ?? Infinity)) : 0;
  }

  /** @param {number} nowS */
  showPanel(nowS) {
    const { plan, changes } = this.#answer;
    const arrivalS = plan?.arrivalS ?? null;
    const isOnRoad = plan && nowS >= plan.arcs[0] && nowS <= (arrivalS ?? Infinity);
    setTexts({
      speed: isOnRoad ? (KMH_PER_MPS * speedMps(plan.arcs, nowS)).toFixed(0) : "–",
      "to-go": arrivalS === null ? "–" : showSeconds(Math.max(0, arrivalS - nowS)),
    });
    showRows(byId("changes"), changes.map((change) => this.#row(change, nowS)).reverse());
    if (plan) {
      plotSpeed(canvasById("speed-plot"), plan, changes, nowS);
    }
  }

  /**
   * @param {RouteChange} change
   * @param {number} nowS
   */
  #row({ timeS, laterS, otherEdges, via }, nowS) {
    const way = via === undefined ? "Other edges" : `Via ${showId(this.#network.edges[via].id)}`;
    const gain =
      laterS === null
        ? "for an incident"
        : `${showSeconds(Math.abs(laterS))} ${laterS > 0 ? "later" : "sooner"}`;
    const ago = `${showSeconds(Math.max(0, nowS - timeS))} ago`;
    return { key: String(timeS), cells: [ago, otherEdges ? way : "Other lanes", gain] };
  }

  /**
   * @param {CanvasRenderingContext2D} context in metres
   * @param {Camera} camera
   * @param {number} nowS
   */
  paintMap(context, camera, nowS) {
    const pixelM = 1 / camera.scale;
    const { plan, changes, lengthM } = this.#answer;
    for (const { oldTracks } of changes.filter((change) => change.otherEdges)) {
      const left = this.#network.tracks(oldTracks.filter((track) => !plan?.tracks.includes(track)));
      stroke(context, trace(left), OLD_ROUTE, 2 * pixelM, [6 * pixelM, 4 * pixelM]);
    }
    if (plan) {
      this.#paintRoute(context, pixelM, this.#frontM(nowS));
      this.#paintLimit(context, pixelM);
    }
    const ring = circle(this.place(nowS), Math.max(11 * pixelM, 0.8 * lengthM));
    fill(context, ring, faded(TEXT, 0.12));
    stroke(context, ring, TEXT, 1.5 * pixelM);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} pixelM
   * @param {number} frontM
   */
  #paintRoute(context, pixelM, frontM) {
    // One unbroken line, so that a single dash can leave out what has been driven.
    const route = new Path2D();
    for (const { xs, ys } of this.#path.lines) {
      xs.forEach((x, i) => {
        route.lineTo(x, ys[i]);
      });
    }
    stroke(context, route, faded(TEXT, 0.3), 2.5 * pixelM);
    stroke(context, route, faded(TEXT, 0.85), 2.5 * pixelM, [0, frontM, this.#routeM, 0]);
    fill(context, circle(this.#path.front(0), 3.5 * pixelM), faded(TEXT, 0.6));
    const end = this.#path.front(this.#routeM);
    fill(context, circle(end, 7 * pixelM), TEXT);
    fill(context, circle(end, 3 * pixelM), GROUND);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} pixelM
   */
  #paintLimit(context, pixelM) {
    const { limitM } = this.#answer;
    if (limitM !== undefined) {
      const mark = circle(this.#path.front(limitM), 5 * pixelM);
      fill(context, mark, GROUND);
      stroke(context, mark, TEXT, 2 * pixelM);
    }
  }
}
