// The parts that a page can hold. Each is made once for its place, and then updated.

import { Chart } from "./chart.js";
import { FilmButton, FilmView } from "./film.js";
import { Page } from "./page.js";
import { SheetView } from "./sheet.js";
import { Player, StripView } from "./strip.js";

const PARTS = {
  chart: Chart,
  animation: FilmView,
  "animation-button": FilmButton,
  page: Page,
  player: Player,
  sheet: SheetView,
  strip: StripView,
};
const mounted = new WeakMap();

export function mount(parent, data, send) {
  if (mounted.get(parent)?.constructor !== PARTS[data.part]) {
    unmount(parent);
    mounted.set(parent, new PARTS[data.part](parent));
  }
  mounted.get(parent).update(data, send);
}

export function unmount(parent) {
  mounted.get(parent)?.remove();
  mounted.delete(parent);
}
