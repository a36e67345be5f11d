// The panels that a strip has been sent, and the fetching of those that it will need next.
// A place is a tree's number among those that the strip shows. Nothing here touches the page.

/** @import { Chunk, Destination, Series, SeriesPanel, Stretches } from "./types.js" */
import { clamp } from "./helpers.js";

/** @typedef {"now" | "prefetch"} Lane */

const CHUNK = 24; // panels in one request; the server refuses more
const AHEAD = 8; // panels to fetch beyond those on screen
const ALL_UP_TO = 600; // a series of up to this many panels is prefetched whole
const PARTS = 128; // a longer one is prefetched at the ends of this many equal parts
const MOST_KEPT = 2000; // panels

export class PanelStore {
  /** @type {Map<number, SeriesPanel>} By place. */
  panels = new Map();
  /** @type {Stretches} */
  stretches = {};
  /** @type {Map<Lane, () => string | null>} What gives the next query, in each lane that is busy. */
  lanes = new Map();
  /** Of the last step: 1 or -1. */
  direction = 1;

  /**
   * @param {Series} series
   * @param {() => void} onArrival Called when fetched panels have been added.
   */
  constructor(series, onArrival) {
    this.series = series;
    /** Set this to undefined to stop all fetching. */
    this.address = series.address;
    this.onArrival = onArrival;
  }

  /**
   * When too many are kept, the farthest from the new ones go, if they can be fetched again.
   * @param {Chunk} chunk
   */
  add({ panels, stretches }) {
    Object.assign(this.stretches, stretches);
    for (const panel of panels) this.panels.set(panel.place, panel);
    if (this.panels.size <= MOST_KEPT || !this.address) return;
    const from = panels[0].place;
    const farthest = [...this.panels.keys()].sort((a, b) => Math.abs(b - from) - Math.abs(a - from));
    for (const place of farthest.slice(0, MOST_KEPT / 4)) this.panels.delete(place);
  }

  /**
   * The nearest place that can be the first on screen.
   * @param {number} place
   */
  within(place) {
    return clamp(place, this.series.first, this.series.stop - this.series.count);
  }

  /**
   * The first place on screen; undefined until the tree at a position has come.
   * @param {Destination} destination
   */
  resolve({ place, position, steps = 0 }) {
    if (place !== undefined) return this.within(place);
    for (const panel of this.panels.values()) {
      const isLast = panel.place === this.series.stop - 1;
      if (panel.left <= position && (position < panel.right || isLast)) {
        return this.within(this.within(panel.place) + steps);
      }
    }
  }

  /** The places on screen when this one is the first. @param {number} place */
  placesFrom(place) {
    return Array.from({ length: this.series.count }, (_, i) => place + i);
  }

  /**
   * Their panels, or null unless all are here.
   * @param {number | undefined} place
   */
  panelsFrom(place) {
    const panels = place === undefined ? null : this.placesFrom(place).map((each) => this.panels.get(each));
    return panels?.every((panel) => panel !== undefined) ? panels : null;
  }

  /**
   * The panels at a destination or, until they come, the nearest that are here.
   * @param {Destination} destination
   */
  nearest(destination) {
    const place = this.resolve(destination);
    let [found, least] = [this.panelsFrom(place), Infinity];
    if (found) return found;
    for (const panel of this.panels.values()) {
      const away = Math.abs(place === undefined ? panel.left - Number(destination.position) : panel.place - place);
      if (away < least && this.panelsFrom(panel.place)) [found, least] = [this.panelsFrom(panel.place), away];
    }
    return found;
  }

  /**
   * The query for the first of these that are not here, or null if all are.
   * @param {number[]} places
   */
  queryFor(places) {
    const { first, stop } = this.series;
    const missing = places.filter((place) => first <= place && place < stop && !this.panels.has(place));
    return missing.length ? `places=${[...new Set(missing)].slice(0, CHUNK)}` : null;
  }

  /**
   * The query for the trees at a destination, and once they are here for the next few.
   * @param {Destination} destination
   */
  queryAround(destination) {
    const place = this.resolve(destination);
    if (place === undefined) return `position=${encodeURIComponent(String(destination.position))}`;
    /** @param {number} steps */
    const beyond = (steps) => (steps > 0 ? place + this.series.count - 1 + steps : place + steps);
    const ahead = Array.from({ length: AHEAD }, (_, i) => beyond((i + 1) * this.direction));
    return this.queryFor(this.placesFrom(place)) ?? this.queryFor([ahead[0], beyond(-this.direction), ...ahead]);
  }

  /** The query for trees all along the chromosome, ever closer together, so that a drag always finds some. */
  queryElsewhere() {
    const { first, stop } = this.series;
    const total = stop - first;
    const places = [];
    for (let parts = 2; parts <= (total <= ALL_UP_TO ? 2 * total : PARTS); parts *= 2) {
      for (let i = 0; i <= parts; i++) places.push(...this.placesFrom(this.within(first + Math.floor((total * i) / parts))));
    }
    return this.queryFor(places);
  }

  /**
   * Fetches, one request at a time, until `nextQuery` gives null or the server declines. In a lane
   * that is busy, `nextQuery` takes over from the earlier one.
   * @param {Lane} lane The user waits for "now". The server declines "prefetch" while it runs a page.
   * @param {() => string | null} nextQuery
   */
  async fetchFor(lane, nextQuery) {
    const isBusy = this.lanes.has(lane);
    this.lanes.set(lane, nextQuery);
    if (isBusy) return;
    try {
      while (this.address) {
        const query = this.lanes.get(lane)?.();
        if (!query) break;
        const response = await fetch(`${this.address}?${lane}&${query}`);
        if (response.status !== 200) break;
        this.add(await response.json());
        this.onArrival();
      }
    } catch (error) {
      // With the server out of reach, what is here can still be shown.
      if (!(error instanceof TypeError)) throw error;
    } finally {
      this.lanes.delete(lane);
    }
  }
}
