// The colours of what is drawn on canvases. Those of the page around them are in style.css.

export const GROUND = "#0c121b";
export const ROAD = "#222e3f";
export const KERB = "#4a5d78";
export const FAR_ROAD = "#2d3c52";
export const RULE = "#1d2836";
export const TEXT = "#e8eef6";
export const QUIET = "#93a3b8";
export const ACCENT = "#5cc8ff";
export const ALARM = "#ff5470";
export const OLD_ROUTE = "#c9a2ff";
export const FONT = "11px system-ui, sans-serif";

/** From cool to hot. Each holds from its number of seconds on. */
export const DELAYS = [
  { fromS: 0, colour: "#5cc8ff" },
  { fromS: 1, colour: "#b9f0c9" },
  { fromS: 3, colour: "#ffd75e" },
  { fromS: 10, colour: "#ff9447" },
  { fromS: 30, colour: "#ff4f8b" },
];

/** For the roads into one intersection. */
export const APPROACHES = ["#5cc8ff", "#ffb454", "#7ee0a3", "#d69bff", "#ff8fa3", "#e6e27a"];

/**
 * @param {number} delayS
 * @returns a place in DELAYS
 */
export function delayGrade(delayS) {
  return Math.max(
    0,
    DELAYS.findLastIndex((grade) => delayS >= grade.fromS),
  );
}
