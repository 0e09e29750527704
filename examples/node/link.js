// Keeps one Drive stream open, to whichever server will have it.
import { EventEmitter } from "node:events";
import grpc from "@grpc/grpc-js";
import { localS } from "./clock.js";
import { log } from "./events.js";
import { RouterService } from "./protocol.js";

const FIRST_BACKOFF_S = 0.1;
const LONGEST_BACKOFF_S = 2;
// The server answers a ClockRequest every second, so a link that is silent for this long is dead.
const SILENCE_S = 5;

/** Emits "open" for each new stream, and "response" for each message of the current one. */
export class Link extends EventEmitter {
  #addresses;
  #credentials;
  #turn = 0;
  #backoffS = FIRST_BACKOFF_S;
  #stream = null;
  #timer = null; // Waits out the backoff, or while there is a stream, the silence.

  constructor(addresses, credentials) {
    super();
    this.#addresses = addresses;
    this.#credentials = credentials;
  }

  open(address = this.#addresses[this.#turn++ % this.#addresses.length]) {
    // With a connection of its own for each stream, gRPC's long reconnect backoff never applies.
    const options = { "grpc.use_local_subchannel_pool": 1 };
    const router = new RouterService(address, this.#credentials, options);
    const stream = { address, router, call: router.Drive(), openedS: localS(), heardS: 0 };
    this.#stream = stream;
    this.#timer = setTimeout(() => this.drop("silence"), SILENCE_S * 1000);
    stream.call.on("data", (response) => {
      if (stream !== this.#stream) return;
      stream.heardS = localS();
      this.#timer.refresh();
      this.emit("response", response);
    });
    stream.call.on("error", () => {}); // The status follows.
    stream.call.on("status", ({ code, details, metadata }) => {
      const [leader] = metadata.get("interlace-leader");
      // Messages that came just before the status, such as TripEnded, go first.
      setImmediate(() => {
        if (stream === this.#stream) this.drop(`${grpc.status[code]}: ${details}`, leader);
      });
    });
    this.emit("open");
  }

  send(request) {
    this.#stream?.call.write(request);
  }

  /** Closes the stream, and picks the time and the address of the next. */
  drop(cause, leader) {
    const { address, openedS, heardS } = this.#stream;
    log("disconnected", { address, cause });
    // Only a stream that lasted resets the backoff: a server that is over its limit answers too.
    if (heardS - openedS > LONGEST_BACKOFF_S) this.#backoffS = FIRST_BACKOFF_S;
    this.close();
    const waitS = this.#backoffS * (0.5 + Math.random() / 2);
    this.#timer = setTimeout(() => this.open(leader || undefined), waitS * 1000);
    this.#backoffS = Math.min(2 * this.#backoffS, LONGEST_BACKOFF_S);
  }

  close() {
    clearTimeout(this.#timer);
    this.#stream?.call.cancel();
    this.#stream?.router.close();
    this.#stream = null;
  }
}
