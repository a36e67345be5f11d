// Where the user is along the chromosome. Strips follow at once, and the server is told when the
// cursor rests. Until the server's data carries that move's id, what it sends is out of date.
// Nothing here touches the page: controls.js and strip.js move the cursor.

/** @import { StripPicture } from "./strip.js" */
/** @import { Destination, Send, StripData } from "./types.js" */

const REST = 300; // ms without a move before the server is told
const PLAY_PACE = 800; // ms from one tree to the next
const SENDING = 40; // ms that Streamlit may take to pass a report on

export class Cursor {
  /** @type {Set<StripPicture>} Those on the page. */
  strips = new Set();
  /** @type {Set<() => void>} Called after every move, and when playing stops. */
  watchers = new Set();
  /** @type {Send | null} To the server, if there is one. */
  send = null;
  /** @type {Destination | null} */
  unreported = null;
  /** @type {Destination | null} */
  reported = null;
  /** @type {string | null} Of the last report, until the server has answered it. */
  moveId = null;
  /** @type {Promise<void> | null} Pending until Streamlit has passed the last report on. */
  sending = null;
  restTimer = 0;
  /** Zero unless it is playing. */
  playTimer = 0;

  /** The strip whose trees are the steps. */
  get leader() {
    return [...this.strips].find((strip) => strip.data.leads);
  }

  changed() {
    for (const watch of this.watchers) watch();
  }

  /** @param {Destination} destination */
  go(destination) {
    this.unreported = destination;
    for (const strip of this.strips) strip.follow(destination);
    clearTimeout(this.restTimer);
    if (!this.playTimer) this.restTimer = setTimeout(() => this.report(), REST);
    this.changed();
  }

  /** Gives whether there was anywhere to go. @param {number} by 1 or -1 */
  step(by) {
    const { leader } = this;
    if (!leader?.canStep(by)) return false;
    const { place, destination } = leader;
    for (const strip of this.strips) strip.store.direction = by;
    if (place !== undefined) this.go({ place: leader.store.within(place + by) });
    // The tree at that position has not come, so the steps from it are counted instead.
    else this.go({ position: Number(destination?.position), steps: (destination?.steps ?? 0) + by });
    return true;
  }

  /** Tells the server of the last move, unless it has been told. */
  report() {
    clearTimeout(this.restTimer);
    const destination = this.unreported;
    if (!destination || !this.send) return;
    [this.unreported, this.reported, this.moveId] = [null, destination, `${Date.now()}`];
    this.send("moved", { ...destination, move_id: this.moveId });
    // Timers, and not the clock: a busy browser lets clicks pass Streamlit's timer as well as ours.
    this.sending = new Promise((sent) => setTimeout(() => setTimeout(sent, SENDING)));
    this.sending.then(() => (this.sending = null));
  }

  /** A server that has been restarted does not hear the report that wakes it, so it is told again. */
  repeat() {
    if (!this.moveId) return;
    this.unreported ??= this.reported;
    this.report();
  }

  /**
   * Takes note of a strip's new data, and gives whether the server has caught up.
   * @param {StripData} data
   */
  isCurrent(data) {
    if (data.move_id === this.moveId) this.moveId = null;
    return !this.unreported && !this.moveId;
  }

  /** Steps on to the end, waiting for trees that have not come. From the end, it starts again. */
  play() {
    const next = () => this.leader?.isWaiting || this.step(1) || this.pause();
    this.playTimer = setInterval(next, PLAY_PACE);
    if (!this.step(1)) this.go({ place: 0 });
  }

  /** Stops playing, if it was, and reports at once. */
  pause() {
    if (this.playTimer) {
      clearInterval(this.playTimer);
      this.playTimer = 0;
      this.changed();
    }
    this.report();
  }

  /** @param {StripPicture} strip One that is taken off the page. */
  leave(strip) {
    this.strips.delete(strip);
    if (this.strips.size) return;
    this.pause();
    this.unreported = this.moveId = null;
  }
}

/** All the strips on a page share one. */
export const cursor = new Cursor();
