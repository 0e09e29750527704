import { Box, Line } from "./geometry.js";

/** @import { NetworkAnswer } from "./types.js" */
/** @typedef {{line: Line, widthM: number}} Lane */
/** @typedef {{id: string, lanes: Lane[], lines: Line[]}} Edge */
/** @typedef {{id: string, tracks: number[], box: Box}} Intersection */

/** The server's map. Places are counted from one of its points, as a canvas has few digits. */
export class Network {
  #shapes;
  /** @type {(Line | undefined)[]} */ #tracks;

  /** @param {NetworkAnswer} answer */
  constructor({ tracks, edges, intersections }) {
    this.#shapes = tracks;
    this.#tracks = new Array(tracks.length);
    this.origin = { x: tracks[0]?.[0] ?? 0, y: tracks[0]?.[1] ?? 0 };
    /** @type {Edge[]} */
    this.edges = edges.map((edge) => {
      const lanes = edge.lanes.map(({ shape, widthM }) => ({
        line: new Line(shape, this.origin),
        widthM,
      }));
      return { id: edge.id, lanes, lines: lanes.map((lane) => lane.line) };
    });
    /** @type {Intersection[]} */
    this.intersections = intersections
      .filter((intersection) => intersection.tracks.length > 0)
      .map((intersection) => ({
        ...intersection,
        box: Box.around(intersection.tracks.map((i) => new Line(tracks[i], this.origin))),
      }));
    this.box = Box.around(this.edges.flatMap((edge) => edge.lines));
  }

  /**
   * A track is kept only once it has been needed, as a large map has a million.
   * @param {number[]} numbers
   */
  tracks(numbers) {
    return numbers.map((i) => {
      this.#tracks[i] ??= new Line(this.#shapes[i], this.origin);
      return this.#tracks[i];
    });
  }
}
