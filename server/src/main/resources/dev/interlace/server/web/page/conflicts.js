import { distance } from "./geometry.js";

/** @import { Line, Point } from "./geometry.js" */
/** @import { IntersectionAnswer, Pass } from "./types.js" */

/**
 * A place where paths cross or merge.
 * @typedef {object} Conflict
 * @property {Point} place
 * @property {Map<number, number>} alongM How far along each of its paths that is.
 * @property {boolean} isMerge
 */

const SAME_PLACE_M = 0.1;

/**
 * The server names pairs of paths. Pairs that meet in one place are one conflict point here.
 * @param {IntersectionAnswer["conflicts"]} pairs
 * @param {Line[]} lines of the paths
 */
export function gatherConflicts(pairs, lines) {
  /** @type {Conflict[]} */
  const conflicts = [];
  for (const [path, alongM, otherPath, otherAlongM] of pairs) {
    const place = lines[path].at(alongM);
    let conflict = conflicts.find((known) => distance(known.place, place) < SAME_PLACE_M);
    if (conflict === undefined) {
      const isMerge = lines[path].lengthM - alongM < SAME_PLACE_M;
      conflict = { place, alongM: new Map(), isMerge };
      conflicts.push(conflict);
    }
    conflict.alongM.set(path, alongM).set(otherPath, otherAlongM);
  }
  return conflicts;
}

/**
 * The position at which a pass gets to a conflict point on its path.
 * @param {Conflict} conflict
 * @param {Pass} pass
 */
export function conflictM(conflict, { path, conflictsM }) {
  const alongM = conflict.alongM.get(path) ?? 0;
  return conflictsM?.find(([trackM]) => trackM === alongM)?.[1] ?? alongM;
}
