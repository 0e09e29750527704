import { control, visitAddress } from "./controls.js";
import { showContact, showLegend } from "./headline.js";
import { LiveMap } from "./live-map.js";
import { Network } from "./network.js";
import { ask, pause } from "./server.js";

/** @import { Reply } from "./server.js" */
/** @import { NetworkAnswer, TrafficAnswer } from "./types.js" */

const NETWORK_PATIENCE_MS = 120_000;
const RETRY_MS = 1000;

/** The pause between two looks at the traffic grows with the work that each is. */
const PAUSE_MS = 450;
const PAUSE_MS_PER_VEHICLE = 0.08;
const LONGEST_PAUSE_MS = 1500;

async function loadNetwork() {
  for (;;) {
    /** @type {Reply<NetworkAnswer>} */
    const reply = await ask("network", NETWORK_PATIENCE_MS);
    if (reply.kind === "answer") {
      return { network: new Network(reply.body), tag: reply.headers.get("Interlace-Network") };
    }
    showContact(reply);
    await pause(RETRY_MS);
  }
}

/**
 * @param {LiveMap} map
 * @param {string | null} networkTag
 */
async function look(map, networkTag) {
  /** @type {Reply<TrafficAnswer>} */
  const reply = await ask("traffic");
  showContact(reply);
  if (reply.kind !== "answer") {
    return;
  }
  if (reply.headers.get("Interlace-Network") === networkTag) {
    map.clock.hear(reply.headers, reply.heardMs);
    map.take(reply.body);
  } else {
    location.reload();
  }
}

showLegend();
const { network, tag } = await loadNetwork();
const map = new LiveMap(network);
control(map);
requestAnimationFrame(function frame(pageMs) {
  requestAnimationFrame(frame);
  map.draw(pageMs);
});
await look(map, tag);
visitAddress(map);
for (;;) {
  const vehicles = map.traffic?.vehicles.length ?? 0;
  await pause(Math.min(LONGEST_PAUSE_MS, PAUSE_MS + PAUSE_MS_PER_VEHICLE * vehicles));
  await look(map, tag);
}
