// Which of a handle's moves the hand is asking for. Nothing here touches the page.

/** @import { Handle, Point } from "./types.js" */

const [NEAR_A_RING, UNDER_A_RING] = [34, 70]; // pixels

/**
 * Where the dragged part is, for a hand at this point. Unless it is free, it slides along one axis.
 * @param {Handle} handle In pixels, as is the hand.
 * @param {Point} hand
 * @returns {Point}
 */
export function dragged({ motion, at, moves }, hand) {
  if (motion === "free") return hand;
  const axis = motion === "vertical" ? 1 : 0;
  const range = [at, ...moves.map((move) => move.at)].map((point) => point[axis]);
  const along = Math.min(Math.max(hand[axis], Math.min(...range)), Math.max(...range));
  return axis ? [at[0], along] : [along, at[1]];
}

/**
 * The nearest move. There is none if the part is nearer where it began, or far from every ring.
 * @param {Handle} handle
 * @param {Point} hand
 * @param {number} scale The presenter's.
 */
export function nearestMove(handle, hand, scale) {
  const [x, y] = dragged(handle, hand);
  // Under the lowest rings, as on a label, is as good as on them.
  const lowest = Math.max(...handle.moves.map(({ at }) => at[1]));
  const lifted = handle.motion === "free" && y < lowest + UNDER_A_RING * scale ? Math.min(y, lowest) : y;
  /** @param {Point} point */
  const distance = ([a, b]) => Math.hypot(a - x, b - lifted);
  const nearest = handle.moves.reduce((best, move) => (distance(move.at) < distance(best.at) ? move : best));
  const limit = Math.min(Math.hypot(handle.at[0] - x, handle.at[1] - y), handle.motion === "free" ? NEAR_A_RING * scale : Infinity);
  return distance(nearest.at) < limit ? nearest : null;
}
