import assert from "node:assert/strict";
import { test } from "node:test";
import { dragged, nearestMove } from "../../assets/web/snapping.js";

const handle = (motion, at, ...points) => ({ motion, at, moves: points.map((point) => ({ move: `${point}`, at: point })) });
const chosen = (held, hand) => nearestMove(held, hand, 1)?.move;

test("a vertical handle goes only up and down, as far as its moves reach", () => {
  const held = handle("vertical", [50, 100], [50, 130], [50, 70], [50, 40]);
  assert.deepEqual(dragged(held, [400, 80]), [50, 80]);
  assert.deepEqual(dragged(held, [0, -500]), [50, 40]);
  assert.deepEqual([[400, 80], [0, -500], [50, 90]].map((hand) => chosen(held, hand)), ["50,70", "50,40", undefined]);
});

test("a horizontal handle goes only sideways", () => {
  const held = handle("horizontal", [50, 9], [0, 9], [100, 9]);
  assert.deepEqual([dragged(held, [90, 300]), chosen(held, [90, 300])], [[90, 9], "100,9"]);
});

test("a free handle follows the hand, and takes a ring only when it is near", () => {
  const held = handle("free", [0, 100], [100, 50], [100, 20]);
  assert.deepEqual(dragged(held, [7, 8]), [7, 8]);
  assert.deepEqual([[90, 40], [200, 40]].map((hand) => chosen(held, hand)), ["100,50", undefined]);
  assert.deepEqual([[100, 110], [2, 110], [100, 300]].map((hand) => chosen(held, hand)), ["100,50", undefined, undefined]);
});
