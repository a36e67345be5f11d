import assert from "node:assert/strict";
import { test } from "node:test";

import { asksAfter } from "../../assets/web/asking.js";

test("Q goes to and fro, with or without Caps Lock", () => {
  assert.deepEqual([asksAfter("q", false, false), asksAfter("Q", true, false)], [true, false]);
});

test("a clicker reveals and hides, and otherwise scrolls", () => {
  assert.deepEqual([asksAfter("PageDown", true, true), asksAfter("PageUp", false, true)], [false, true]);
  for (const found of [asksAfter("PageDown", false, true), asksAfter("PageUp", false, false), asksAfter("a", true, true)]) {
    assert.equal(found, null);
  }
});
