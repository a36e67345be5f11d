// A strip by itself, in a page that needs no server: offline.html.

import { Player } from "./controls.js";
import { StripPicture } from "./strip.js";

const [json, figure, nav] = /** @type {Element[]} */ (["#strip", "figure", "nav"].map((s) => document.querySelector(s)));
/** @type {import("./types.js").StripData} */
const data = JSON.parse(json.textContent);
const strip = new StripPicture(figure, data);
strip.update(data, () => {});
new Player(nav).update({ plays: true });
matchMedia("(prefers-color-scheme: dark)").onchange = () => strip.draw();
