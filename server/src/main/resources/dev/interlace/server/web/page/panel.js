import { byId, setTexts } from "./dom.js";
import { IntersectionView } from "./intersection-view.js";
import { ask, pause } from "./server.js";
import { VehicleView } from "./vehicle-view.js";
import { showId } from "./words.js";

/** @import { Network } from "./network.js" */
/** @import { Subject } from "./picking.js" */
/** @import { Reply } from "./server.js" */

const PAUSE_MS = 700;
const REDRAW_MS = 50;

/** The vehicle or intersection that is open. The address names it, so that it can be shared. */
export class Panel {
  /** @type {Subject | null} */ subject = null;
  /** @type {VehicleView | IntersectionView | null} */ view = null;
  #network;
  #visit;
  #drawnMs = 0;

  /**
   * @param {Network} network
   * @param {(subject: Subject) => void} visit
   */
  constructor(network, visit) {
    this.#network = network;
    this.#visit = visit;
  }

  /** @returns {Subject | null} */
  static inAddress() {
    const [[kind, id] = []] = new URLSearchParams(location.hash.slice(1));
    return (kind === "vehicle" || kind === "intersection") && id ? { kind, id } : null;
  }

  /**
   * Resolves once the first answer is shown.
   * @param {Subject | null} wanted null closes the panel
   */
  async open(wanted) {
    // A copy, so that the questions for an earlier opening of the same subject end.
    const subject = wanted && { ...wanted };
    this.subject = subject;
    this.#show(null, "");
    byId("panel").hidden = subject === null;
    const hash = subject ? `#${new URLSearchParams({ [subject.kind]: subject.id })}` : "";
    history.replaceState(null, "", location.pathname + location.search + hash);
    if (subject !== null) {
      setTexts({
        kind: subject.kind === "vehicle" ? "Vehicle" : "Intersection",
        subject: showId(subject.id),
      });
      if (await this.#refresh(subject)) {
        this.#keepFresh(subject);
      }
    }
  }

  /** @param {Subject} subject */
  async #keepFresh(subject) {
    do {
      await pause(PAUSE_MS);
    } while (this.subject === subject && (await this.#refresh(subject)));
  }

  /**
   * @param {Subject} subject
   * @returns whether it is worth asking again
   */
  async #refresh(subject) {
    /** @type {Reply<never>} */
    const reply = await ask(`${subject.kind}?${new URLSearchParams({ id: subject.id })}`);
    if (this.subject !== subject) {
      return false;
    }
    if (reply.kind === "answer") {
      const view =
        subject.kind === "vehicle"
          ? new VehicleView(reply.body, this.#network)
          : new IntersectionView(reply.body, this.#network, this.#visit);
      this.#show(view, view.status);
    } else if (reply.kind === "unknown") {
      this.#show(null, this.view ? "Its trip has ended." : "Nothing has this id just now.");
    }
    return reply.kind !== "unknown";
  }

  /**
   * @param {Panel["view"]} view
   * @param {string} status
   */
  #show(view, status) {
    this.view = view;
    this.#drawnMs = 0;
    setTexts({ status });
    byId("status").classList.toggle("trouble", view?.inTrouble ?? false);
    byId("vehicle").hidden = !(view instanceof VehicleView);
    byId("follow").hidden = !(view instanceof VehicleView);
    byId("intersection").hidden = !(view instanceof IntersectionView);
  }

  /**
   * @param {number} nowS
   * @param {number} pageMs
   */
  draw(nowS, pageMs) {
    if (this.view !== null && pageMs - this.#drawnMs >= REDRAW_MS) {
      this.#drawnMs = pageMs;
      this.view.showPanel(nowS);
    }
  }
}
