// The address bar and the browser's history. A change of settings replaces the current entry, since
// one entry for every key press would break the Back button. A lesson's step gets a new entry.

/** @import { Send } from "./types.js" */

export class Address {
  /** @type {{ step: string, query: string } | null} Where Back or Forward has led, until the page follows. */
  wanted = null;

  /** @param {Pick<History, "state" | "pushState" | "replaceState">} entries @param {Pick<Location, "pathname" | "search">} place */
  constructor(entries, place) {
    this.entries = entries;
    this.place = place;
  }

  /** After Back or Forward. Streamlit then runs the page, but with the settings that it had. */
  returned() {
    const { step, query } = this.entries.state ?? {};
    this.wanted = step ? { step, query } : null;
  }

  /** After each run. @param {{ step: string, query: string }} data @param {Send} send */
  follow({ step, query }, send) {
    if (this.wanted && step && step !== this.wanted.step) {
      send("returned", { query: this.wanted.query });
      return;
    }
    this.wanted = null;
    const [before, address] = [this.entries.state?.step ?? "", `${this.place.pathname}?${query}`];
    const state = { ...this.entries.state, step, query };
    if (step && before && step !== before) this.entries.pushState(state, "", address);
    else if (step !== before || this.place.search !== `?${query}`) this.entries.replaceState(state, "", address);
  }
}
