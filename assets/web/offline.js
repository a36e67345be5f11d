// A strip by itself, in a page that needs no server.

import { Player, StripView } from "./strip.js";

const data = JSON.parse(document.querySelector("#strip").textContent);
const strip = new StripView(document.querySelector("figure"));
strip.update(data, () => {});
new Player(document.querySelector("nav")).update({ plays: true });
matchMedia("(prefers-color-scheme: dark)").onchange = () => strip.draw();
