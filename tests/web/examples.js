// What several tests are built from.

import { PanelStore } from "../../assets/web/panels.js";

export const range = (first, stop) => Array.from({ length: stop - first }, (_, i) => first + i);

/** Tree n lies from base 10n to 10n + 10. */
export function chunk(places) {
  return { panels: places.map((place) => ({ place, left: 10 * place, right: 10 * place + 10 })), stretches: {} };
}

/** By default of 100 trees, three on screen together. It holds the panels at `places`. */
export function storeWith(places, series = {}, onArrival = () => {}) {
  const store = new PanelStore({ address: "trees", first: 0, stop: 100, count: 3, ...series }, onArrival);
  store.add(chunk(places));
  return store;
}
