// The panels that a strip has been sent, and the fetching of those that it will need next.
// A wish is where the user wants to be: a {place} among the trees, or some {steps} from a {position}.

import { clamp } from "./look.js";

const [CHUNK, AHEAD] = [24, 8]; // panels
const [ALL_UP_TO, SPOTS, MOST_KEPT] = [600, 128, 2000];

export class Reel {
  constructor({ address, first, stop, count, slots }, onArrival) {
    Object.assign(this, { address, first, stop, count, slots, onArrival });
    Object.assign(this, { panels: new Map(), stretches: {}, lanes: {}, direction: 1 });
  }

  add({ panels, stretches }) {
    Object.assign(this.stretches, stretches);
    for (const panel of panels) this.panels.set(panel.place, panel);
    if (this.panels.size <= MOST_KEPT || !this.address) return;
    const away = (place) => Math.abs(place - panels[0].place);
    const farthest = [...this.panels.keys()].sort((a, b) => away(b) - away(a));
    for (const place of farthest.slice(0, MOST_KEPT / 4)) this.panels.delete(place);
  }

  within(place) {
    return clamp(place, this.first, this.stop - this.count);
  }

  // Undefined until the tree at that position has come.
  resolve({ place, position, steps = 0 }) {
    if (place !== undefined) return this.within(place);
    for (const panel of this.panels.values()) {
      const isLast = panel.place === this.stop - 1;
      if (panel.left <= position && (position < panel.right || isLast)) {
        return this.within(this.within(panel.place) + steps);
      }
    }
  }

  places(place) {
    return Array.from({ length: this.count }, (_, i) => place + i);
  }

  frame(place) {
    const panels = this.places(place).map((each) => this.panels.get(each));
    return panels.every(Boolean) ? panels : null;
  }

  // The frame that was wished for or, until that comes, the nearest that is here.
  nearest(wish) {
    const place = this.resolve(wish);
    if (this.frame(place)) return this.frame(place);
    let [found, least] = [null, Infinity];
    for (const panel of this.panels.values()) {
      const away = Math.abs(place === undefined ? panel.left - wish.position : panel.place - place);
      if (away < least && this.frame(panel.place)) [found, least] = [this.frame(panel.place), away];
    }
    return found;
  }

  missing(places) {
    const needed = (place) => this.first <= place && place < this.stop && !this.panels.has(place);
    const wanted = [...new Set(places.filter(needed))].slice(0, CHUNK);
    return wanted.length ? `places=${wanted}` : null;
  }

  // The query for the trees at a destination and for the next few, or null if they are here.
  around(wish) {
    const place = this.resolve(wish);
    if (place === undefined) return `position=${encodeURIComponent(wish.position)}`;
    const beyond = (steps) => (steps > 0 ? place + this.count - 1 + steps : place + steps);
    const ahead = Array.from({ length: AHEAD }, (_, i) => beyond((i + 1) * this.direction));
    return this.missing(this.places(place)) ?? this.missing([ahead[0], beyond(-this.direction), ...ahead]);
  }

  // Frames all along the chromosome, ever closer together, so that a drag always finds one.
  elsewhere() {
    const [total, places] = [this.stop - this.first, []];
    for (let parts = 2; parts <= (total <= ALL_UP_TO ? 2 * total : SPOTS); parts *= 2) {
      for (let i = 0; i <= parts; i++) {
        places.push(...this.places(this.within(this.first + Math.floor((total * i) / parts))));
      }
    }
    return this.missing(places);
  }

  // One request at a time in each lane. "now" is what the user waits for; "prefetch" is turned
  // away while the server runs a page.
  async fetchFor(lane, next) {
    const isBusy = this.lanes[lane];
    this.lanes[lane] = next;
    if (isBusy) return;
    try {
      for (let query; this.address && (query = this.lanes[lane]()); ) {
        const response = await fetch(`${this.address}?${lane}&${query}`);
        if (response.status !== 200) break;
        this.add(await response.json());
        this.onArrival();
      }
    } catch (error) {
      // With the server out of reach, what is here can still be shown.
      if (!(error instanceof TypeError)) throw error;
    } finally {
      delete this.lanes[lane];
    }
  }
}
