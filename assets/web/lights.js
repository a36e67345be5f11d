// Pointing at an ancestor lights it in every picture of the same ARG.

/** @import { PictureData, Span } from "./types.js" */
/** @typedef {{ data: PictureData, light(node: number | null, stretches: Span[]): void }} Lightable */

/** @type {Set<Lightable>} */
export const lightable = new Set();

/**
 * @param {Lightable} source The picture that is pointed at.
 * @param {number} [node] With none, the light goes out.
 * @param {Span[]} [stretches] Where it is along the chromosome.
 */
export function light(source, node, stretches) {
  for (const picture of lightable) {
    if (picture.data.arg === source.data.arg) picture.light(node ?? null, stretches ?? []);
  }
}
