// What the server sends, as the classes named *Json in its web package write it. Nothing loads this
// file. Edges and tracks are places in the network's lists, and instants are on the server's clock.

/** @typedef {number[]} Shape x and y in centimetres, each point as a step from the last. */
/** @typedef {number[]} Arcs Five numbers for each: time, position, speed, acceleration and jerk. */

/**
 * A steered path. Four numbers for each pose, each as a step from the last: the front bumper's
 * position, x and y in centimetres, and the body's heading in milliradians.
 * @typedef {number[]} Poses
 */

/**
 * @typedef {object} NetworkAnswer
 * @property {Shape[]} tracks
 * @property {{id: string, lanes: {widthM: number, shape: Shape}[]}[]} edges
 * @property {{id: string, tracks: number[]}[]} intersections
 */

/**
 * Instants are counted from the answer's, and positions from the start of the first track.
 * A steered vehicle has poses, and its positions are along those and not along the tracks.
 * @typedef {[id: string, trouble: "" | "held" | "locked" | "broken" | "silent",
 *   delayS: number,
 *   lengthM: number, widthM: number, endS: number, tracks: number[], arcs: Arcs,
 *   poses?: Poses]} VehicleRow
 */

/**
 * @typedef {object} TrafficAnswer
 * @property {number} timeS
 * @property {number} untilS How far the vehicles' arcs go.
 * @property {VehicleRow[]} vehicles
 * @property {number[]} closedEdges
 * @property {[edge: number, lane: number, id: string][]} closedLanes
 * @property {[edge: number, lostS: number][]} losses The mean of the vehicles on each edge.
 * @property {number} onRoad
 * @property {number} waiting
 * @property {number} arrived
 * @property {number} rerouted
 * @property {number | null} meanDelayS
 */

/**
 * @typedef {object} Plan
 * @property {number[]} tracks
 * @property {number[]} limitsMps For each track.
 * @property {number[]} endsM The position at which each track ends.
 * @property {Poses} [poses] Only for a steered vehicle.
 * @property {Arcs} arcs
 * @property {number | null} arrivalS Null if it ends in a standstill.
 * @property {number} delayS
 * @property {number} freeFlowS
 */

/**
 * @typedef {object} RouteChange
 * @property {number} timeS
 * @property {number | null} laterS What it did to the arrival.
 * @property {number[]} oldTracks
 * @property {boolean} otherEdges False if only lanes changed.
 * @property {number} [via] The first edge that is new.
 */

/**
 * @typedef {object} VehicleAnswer
 * @property {string} id
 * @property {string} state
 * @property {string} detail
 * @property {boolean} connected
 * @property {number} [limitM] under confirmed separation, how far along its route it may drive
 * @property {string} vehicleClass
 * @property {number} lengthM
 * @property {number} origin
 * @property {number} destination
 * @property {Plan} [plan]
 * @property {number} changeCount
 * @property {RouteChange[]} changes The latest.
 */

/**
 * Positions are counted from the start of its path.
 * @typedef {object} Pass
 * @property {string} vehicleId
 * @property {number} path
 * @property {number} lengthM
 * @property {number | null} endS
 * @property {Arcs} arcs
 * @property {[alongM: number, positionM: number][]} [conflictsM] Only for a steered vehicle: for
 *   each conflict point along the track, the position at which its front bumper is nearest.
 */

/**
 * @typedef {object} IntersectionAnswer
 * @property {string} id
 * @property {{track: number, from: number, to: number}[]} paths
 * @property {[path: number, alongM: number, otherPath: number, otherAlongM: number][]} conflicts
 * @property {Pass[]} passes
 */

export {};
