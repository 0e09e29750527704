// What the mouse, fingers, keys and buttons do.

import { byId, setTexts } from "./dom.js";
import { Gestures } from "./gestures.js";
import { Panel } from "./panel.js";
import { named, pick } from "./picking.js";
import { showId } from "./words.js";

/** @import { Point } from "./geometry.js" */
/** @import { LiveMap } from "./live-map.js" */

const ZOOM_STEP = 1.8;
const PAN_STEP_PX = 120;
const HOVER_REACH_PX = 12;
const ENTER_REACH_PX = 80;

/** @param {LiveMap} map */
export function control(map) {
  controlPointers(map);
  controlKeys(map);
  byId("zoom-in").onclick = () => zoom(map, ZOOM_STEP);
  byId("zoom-out").onclick = () => zoom(map, 1 / ZOOM_STEP);
  byId("zoom-all").onclick = () => map.showAll();
  byId("close").onclick = () => map.open(null);
  byId("follow").onclick = () => map.follow(!map.following);
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  search.onkeydown = (event) => {
    if (event.key === "Enter" && search.value !== "") {
      map.visit(named(search.value, map.network, map.traffic));
      search.select();
    }
  };
  window.onhashchange = () => visitAddress(map);
}

/** @param {LiveMap} map */
export function visitAddress(map) {
  const subject = Panel.inAddress();
  return subject ? map.visit(subject) : map.open(null);
}

/**
 * @param {LiveMap} map
 * @param {Point} pixel
 * @param {number} reachPx
 */
function under({ camera, network, traffic }, pixel, reachPx) {
  return pick(camera.toMap(pixel), reachPx / camera.scale, network, traffic);
}

/**
 * @param {LiveMap} map
 * @param {number} factor
 */
function zoom({ camera }, factor) {
  camera.glideTo(camera.goal, camera.goal.scale * factor);
}

/** @param {LiveMap} map */
function controlPointers(map) {
  new Gestures(byId("map"), {
    drag(rightPx, downPx) {
      map.follow(false);
      map.camera.drag(rightPx, downPx);
    },
    zoom: (factor, pixel) => map.camera.zoom(factor, pixel),
    tap: (pixel, reachPx) => map.open(under(map, pixel, reachPx)),
    hover(pixel) {
      const subject = pixel && under(map, pixel, HOVER_REACH_PX);
      byId("tip").hidden = subject === null;
      byId("map").classList.toggle("pointing", subject !== null);
      if (pixel && subject) {
        setTexts({ tip: `${subject.kind} ${showId(subject.id)}` });
        Object.assign(byId("tip").style, { left: `${pixel.x}px`, top: `${pixel.y}px` });
      }
    },
  });
}

/** @param {LiveMap} map */
function controlKeys(map) {
  const { camera } = map;
  /** @type {(east: number, north: number) => () => void} */
  const pan = (east, north) => () => {
    const { x, y, scale } = camera.goal;
    map.follow(false);
    camera.glideTo({ x: x + (east * PAN_STEP_PX) / scale, y: y + (north * PAN_STEP_PX) / scale });
  };
  const actions = new Map(
    Object.entries({
      ArrowLeft: pan(-1, 0),
      ArrowRight: pan(1, 0),
      ArrowUp: pan(0, 1),
      ArrowDown: pan(0, -1),
      "+": () => zoom(map, ZOOM_STEP),
      "=": () => zoom(map, ZOOM_STEP),
      "-": () => zoom(map, 1 / ZOOM_STEP),
      0: () => map.showAll(),
      f: () => map.follow(!map.following),
      "/": () => byId("search").focus(),
      Enter: () => map.open(under(map, camera.toScreen(camera), ENTER_REACH_PX)),
      Escape: () => {
        map.open(null);
        byId("map").focus();
      },
    }),
  );
  document.onkeydown = (event) => {
    const action = actions.get(event.key);
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey && !isSpokenFor(event)) {
      event.preventDefault();
      action();
    }
  };
}

/**
 * Whether the element with the focus has its own use for the key.
 * @param {KeyboardEvent} event
 */
function isSpokenFor({ key, target }) {
  const owners = key === "Enter" ? "input, select, button" : "input, select";
  return key !== "Escape" && target instanceof Element && target.matches(owners);
}
