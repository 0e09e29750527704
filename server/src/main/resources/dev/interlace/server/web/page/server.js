// Asking the server. A page has one question of each kind out at a time, so a slow one asks less.

/**
 * @template T
 * @typedef {{kind: "answer", body: T, headers: Headers, heardMs: number}
 *   | {kind: "unknown"} | {kind: "idle", cause: string} | {kind: "away"}} Reply
 */

const PATIENCE_MS = 4000;

/**
 * @template T
 * @param {string} route
 * @returns {Promise<Reply<T>>}
 */
export async function ask(route, patienceMs = PATIENCE_MS) {
  try {
    const signal = AbortSignal.timeout(patienceMs);
    const response = await fetch(new URL(route, import.meta.url), { signal });
    const heardMs = performance.now();
    if (response.ok) {
      return { kind: "answer", body: await response.json(), headers: response.headers, heardMs };
    }
    const cause = (await response.text()).trim();
    // A proxy in front of a server that is down has no such header.
    if (!response.headers.has("Interlace-Network")) {
      return { kind: "away" };
    }
    return response.status === 404 ? { kind: "unknown" } : { kind: "idle", cause };
  } catch {
    return { kind: "away" };
  }
}

/** @param {number} ms */
export async function pause(ms) {
  await new Promise((resolve) => setTimeout(resolve, ms));
  // A page that nobody sees gets no frames, and so asks nothing.
  await new Promise(requestAnimationFrame);
}
