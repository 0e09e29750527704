import { Camera } from "./camera.js";
import { begin } from "./canvas.js";
import { Clock } from "./clock.js";
import { byId, canvasById } from "./dom.js";
import { Box } from "./geometry.js";
import { showCounts, showRuler } from "./headline.js";
import { listIncidents, paintClosures, paintSigns } from "./incidents.js";
import { Layer } from "./layer.js";
import { paintLosses } from "./losses.js";
import { Panel } from "./panel.js";
import { Roads } from "./roads.js";
import { Traffic } from "./traffic.js";
import { paintVehicles } from "./vehicles.js";

/** @import { Network } from "./network.js" */
/** @import { Subject } from "./picking.js" */
/** @import { TrafficAnswer } from "./types.js" */

const MARGIN_PX = 28;

/** The scales at which a vehicle and an intersection are first shown. */
const VEHICLE_SCALE = 2.5;
const INTERSECTION_SCALE = 7;

/** From afar, vehicles are moved only once a fast one has gone a step that could be seen. */
const FAST_MPS = 30;
const LEAST_STEP_PX = 0.2;
const LONGEST_REST_MS = 100;

/** What is shown, and the drawing of each frame. */
export class LiveMap {
  camera = new Camera();
  clock = new Clock();
  /** @type {Traffic | null} */ traffic = null;
  following = false;
  #roads;
  #losses;
  #lastFrameMs = 0;
  #shownS = 0;
  #movedMs = 0;
  #drawnView = "";

  /** @param {Network} network */
  constructor(network) {
    this.network = network;
    this.panel = new Panel(network, (subject) => this.visit(subject));
    const roads = new Roads(network);
    this.#roads = new Layer(canvasById("roads"), (context, camera) => roads.paint(context, camera));
    this.#losses = new Layer(canvasById("losses"), (context, camera) =>
      paintLosses(context, camera, network, this.traffic?.answer.losses ?? []),
    );
    this.#measure();
    this.showAll();
    this.camera.step(Infinity);
    new ResizeObserver(() => {
      // At once, or the canvases would be stretched for a frame.
      this.#measure();
      this.draw(this.#lastFrameMs);
    }).observe(byId("map"));
  }

  #measure() {
    this.camera.resize(byId("map").clientWidth, byId("map").clientHeight);
    this.camera.minScale = this.camera.scaleFor(this.network.box, MARGIN_PX) / 3;
    this.#roads.outdate();
    this.#losses.outdate();
  }

  /** @param {TrafficAnswer} answer */
  take(answer) {
    this.traffic = new Traffic(answer, this.network);
    this.#shownS = this.traffic.move(this.clock.timeS(performance.now()));
    this.#losses.outdate();
    showCounts(this.traffic);
    listIncidents(this.traffic, (subject) => this.visit(subject));
  }

  showAll() {
    const { box } = this.network;
    this.follow(false);
    this.camera.glideTo(box.middle, this.camera.scaleFor(box, MARGIN_PX));
  }

  /** @param {boolean} following */
  follow(following) {
    this.following = following && this.panel.subject?.kind === "vehicle";
    byId("follow").ariaPressed = String(this.following);
  }

  /**
   * Opens it and leaves the camera where it is.
   * @param {Subject | null} subject
   */
  open(subject) {
    this.follow(false);
    return this.panel.open(subject);
  }

  /**
   * Opens it and goes there.
   * @param {Subject} subject
   */
  async visit(subject) {
    const { camera, panel } = this;
    if (subject.kind === "edge") {
      const box = Box.around(this.network.edges.find(({ id }) => id === subject.id)?.lines ?? []);
      this.follow(false);
      if (Number.isFinite(box.widthM)) {
        camera.glideTo(box.middle, Math.min(INTERSECTION_SCALE, camera.scaleFor(box, 160)));
      }
      return;
    }
    await this.open(subject);
    if (panel.view !== null) {
      const scale = subject.kind === "vehicle" ? VEHICLE_SCALE : INTERSECTION_SCALE;
      camera.glideTo(panel.view.place(this.#shownS), Math.max(camera.scale, scale));
      this.follow(true);
    }
  }

  /** @param {number} pageMs */
  draw(pageMs) {
    const { camera, panel, traffic } = this;
    const moved = this.#moveTraffic(pageMs);
    if (this.following && panel.view !== null) {
      camera.glideTo(panel.view.place(this.#shownS));
    }
    camera.step(pageMs - this.#lastFrameMs);
    this.#lastFrameMs = pageMs;
    this.#roads.show(camera, pageMs);
    this.#losses.show(camera, pageMs);
    showRuler(camera.scale);
    if (traffic !== null && (moved || camera.view !== this.#drawnView)) {
      this.#drawnView = camera.view;
      this.#drawTraffic(traffic);
      panel.draw(this.#shownS, pageMs);
    }
  }

  /**
   * @param {number} pageMs
   * @returns whether that was due
   */
  #moveTraffic(pageMs) {
    const timeS = this.clock.timeS(pageMs);
    const stepPx = Math.abs(timeS - this.#shownS) * FAST_MPS * this.camera.scale;
    if (
      this.traffic === null ||
      (stepPx < LEAST_STEP_PX && pageMs - this.#movedMs < LONGEST_REST_MS)
    ) {
      return false;
    }
    this.#shownS = this.traffic.move(timeS);
    this.#movedMs = pageMs;
    return true;
  }

  /** @param {Traffic} traffic */
  #drawTraffic(traffic) {
    const { camera } = this;
    const context = begin(canvasById("vehicles"), camera);
    context.save();
    camera.enter(context);
    paintClosures(context, camera, traffic);
    this.panel.view?.paintMap(context, camera, this.#shownS);
    context.restore();
    paintVehicles(context, camera, traffic.vehicles);
    paintSigns(context, camera, traffic);
  }
}
