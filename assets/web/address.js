// The address bar and the browser's history. A change of settings replaces the current entry, since
// one entry for every key press would break the Back button. A lesson's step, or a challenge, gets a new entry.

/** @import { Send } from "./types.js" */

export class Address {
  /** @type {{ return_id: string, query: string } | null} Where Back or Forward has led, until the page follows. */
  wanted = null;

  /** @param {Pick<History, "state" | "pushState" | "replaceState">} entries @param {Pick<Location, "pathname" | "search">} place */
  constructor(entries, place) {
    this.entries = entries;
    this.place = place;
  }

  /** After Back or Forward. Streamlit then runs the page, but with the settings that it had. */
  returned() {
    const { step, query } = this.entries.state ?? {};
    this.wanted = step ? { return_id: `${Math.random()}`, query } : null;
  }

  /**
   * After each run. The page may answer a return with another step than was asked for, so what is
   * awaited is that it has heard, and not that it agrees.
   * @param {{ step: string, query: string, return_id?: string }} data
   * @param {Send} send
   */
  follow({ step, query, return_id }, send) {
    if (this.wanted && step && return_id !== this.wanted.return_id) return send("returned", this.wanted);
    const hasReturned = !!this.wanted;
    this.wanted = null;
    const [before, address] = [this.entries.state?.step ?? "", `${this.place.pathname}?${query}`];
    const state = { ...this.entries.state, step, query };
    if (step && before && step !== before && !hasReturned) this.entries.pushState(state, "", address);
    else if (step !== before || this.place.search !== `?${query}`) this.entries.replaceState(state, "", address);
  }
}
