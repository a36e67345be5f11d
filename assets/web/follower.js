// On /class: asks twice a second where the class is, and has the page run again when it has moved.

/** @import { FollowerData, Send } from "./types.js" */
import { element } from "./helpers.js";

const [EVERY, ASK_AGAIN_AFTER] = [500, 5000]; // milliseconds

export class Follower {
  /** @type {Send} */
  send = () => {};
  askedAt = -Infinity;

  /** @param {Element} parent @param {FollowerData} data */
  constructor(parent, data) {
    this.data = data;
    this.root = element("p", "ax-say", parent, { role: "status" });
    this.timer = setInterval(() => this.look(), EVERY);
  }

  /** @param {FollowerData} data @param {Send} send */
  update(data, send) {
    [this.data, this.send, this.askedAt] = [data, send, -Infinity];
    this.root.textContent = data.words;
  }

  async look() {
    const shown = this.data;
    const response = await fetch(new URL(shown.address, document.baseURI)).catch(() => null);
    /** @type {Partial<FollowerData>} */
    const now = response?.ok ? await response.json() : {};
    if (!response || this.data !== shown) return;
    if (now.place === shown.place) {
      if (this.root.textContent !== now.words) this.root.textContent = now.words ?? "";
    } else if (Date.now() - this.askedAt > ASK_AGAIN_AFTER) {
      this.askedAt = Date.now();
      this.send("behind", `${this.askedAt}`);
    }
  }

  remove() {
    clearInterval(this.timer);
    this.root.remove();
  }
}
