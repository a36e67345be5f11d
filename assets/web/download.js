// Saves a picture as SVG or PNG, with its legend underneath.

/** @import { Legend, Mark } from "./types.js" */
import { asSvg } from "./marks.js";

const [SIZE, LINE, LETTER, MARGIN, GAP] = [13, 19, 7, 10, 3]; // pixels, but for the gap in letters

/**
 * A legend's entries side by side, on as many lines as they need.
 * @param {Legend} legend
 * @param {number} width In pixels, as is `top`.
 * @param {number} top
 * @returns {{ marks: Mark[], height: number }}
 */
export function laidOut(legend, width, top) {
  const room = Math.max(10, Math.floor((width - 2 * MARGIN) / LETTER));
  /** @type {Mark[]} */
  const marks = [];
  let [row, used] = [0, 0];
  for (const [colour, words] of legend) {
    for (const text of words.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? []) {
      if (used && used + text.length > room) [row, used] = [row + 1, 0];
      marks.push({ kind: "words", at: [[MARGIN + used * LETTER, top + (row + 0.7) * LINE]], text, colour, size: SIZE, anchor: "start", light: true });
      used += text.length + GAP;
    }
  }
  return { marks, height: marks.length ? (row + 1.5) * LINE : 0 };
}

/**
 * @param {Element} svg A copy of the picture, which is changed.
 * @param {string} file Its name, ending in ".svg" or ".png".
 * @param {Legend} legend
 * @param {(colour: string) => string} ink
 */
export async function save(svg, file, legend, ink) {
  const [width, tall] = ["width", "height"].map((name) => Number(svg.getAttribute(name)));
  const { marks, height } = laidOut(legend, width, tall);
  svg.removeAttribute("viewBox");
  svg.setAttribute("height", `${tall + height}`);
  svg.insertAdjacentHTML("afterbegin", `<rect width="100%" height="100%" fill="${ink("rgba(255,255,255,1)")}"/>`);
  svg.insertAdjacentHTML("beforeend", `<g font-family="Arial, sans-serif">${asSvg(marks, { scale: 1, ink })}</g>`);
  let href = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  if (file.endsWith(".png")) {
    const image = Object.assign(new Image(), { src: href });
    await image.decode();
    const size = { width: 2 * image.width, height: 2 * image.height };
    const canvas = Object.assign(document.createElement("canvas"), size);
    canvas.getContext("2d")?.drawImage(image, 0, 0, size.width, size.height);
    href = canvas.toDataURL();
  }
  Object.assign(document.createElement("a"), { href, download: file }).click();
}
