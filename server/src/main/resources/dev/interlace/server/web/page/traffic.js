import { positionM } from "./motion.js";
import { delayGrade } from "./palette.js";
import { pathOf } from "./paths.js";

/** @import { Network } from "./network.js" */
/** @import { TrafficAnswer, VehicleRow } from "./types.js" */

/** A vehicle for the few seconds that one answer covers. */
export class Vehicle {
  front = { x: 0, y: 0 };
  #frontM = 0;
  onRoad = false;

  /**
   * @param {VehicleRow} row
   * @param {Network} network
   */
  constructor([id, trouble, delayS, lengthM, widthM, endS, tracks, arcs, poses], network) {
    this.id = id;
    this.trouble = trouble;
    this.delayS = delayS;
    this.grade = delayGrade(delayS);
    this.lengthM = lengthM;
    this.widthM = widthM;
    this.endS = endS;
    this.path = pathOf(network, tracks, poses);
    this.arcs = arcs;
  }

  /** Worked out on demand, as a vehicle that is a dot or out of sight needs none. */
  get rear() {
    return this.path.behind(this.#frontM, this.lengthM);
  }

  get middle() {
    const { front, rear } = this;
    return { x: (front.x + rear.x) / 2, y: (front.y + rear.y) / 2 };
  }

  /** @param {number} sinceAnswerS */
  move(sinceAnswerS) {
    // The server rounds both to a millisecond.
    this.onRoad = sinceAnswerS >= this.arcs[0] - 0.001 && sinceAnswerS <= this.endS + 0.001;
    this.#frontM = positionM(this.arcs, sinceAnswerS);
    this.path.front(this.#frontM, this.front);
  }
}

/** Everything on the roads, by one answer. */
export class Traffic {
  /**
   * @param {TrafficAnswer} answer
   * @param {Network} network
   */
  constructor(answer, network) {
    this.answer = answer;
    this.vehicles = answer.vehicles.map((row) => new Vehicle(row, network));
    this.troubled = this.vehicles.filter((vehicle) => vehicle.trouble !== "");
    this.closures = [
      ...answer.closedEdges
        .map((i) => network.edges[i])
        .map(({ id, lines }) => ({ id, edgeId: id, lines })),
      ...answer.closedLanes.map(([edge, lane, id]) => ({
        id,
        edgeId: network.edges[edge].id,
        lines: [network.edges[edge].lines[lane]],
      })),
    ];
    this.move(answer.timeS);
  }

  /**
   * Puts every vehicle where it is at an instant, or as near that as the answer tells.
   * @param {number} timeS
   * @returns the instant that is shown
   */
  move(timeS) {
    const shownS = Math.max(this.answer.timeS, Math.min(timeS, this.answer.untilS));
    for (const vehicle of this.vehicles) {
      vehicle.move(shownS - this.answer.timeS);
    }
    return shownS;
  }

  /** @param {string} id */
  find(id) {
    return this.vehicles.find((vehicle) => vehicle.id === id && vehicle.onRoad);
  }
}
