import assert from "node:assert/strict";
import { test } from "node:test";

import { Address } from "../../assets/web/address.js";

function browser() {
  const place = { pathname: "/lessons", search: "" };
  /** @type {unknown[]} */
  const [states, sent] = [[], []];
  const entries = {
    /** @type {unknown} */
    state: null,
    /** @param {unknown} state */
    pushState(state) {
      states.push(this.state);
      this.state = state;
    },
    /** @param {unknown} state */
    replaceState(state) {
      this.state = state;
    },
  };
  const address = new Address(entries, place);
  /** @param {string} step @param {string} query */
  const run = (step, query) => address.follow({ step, query }, (_, value) => sent.push(value));
  const back = () => {
    entries.state = states.pop();
    address.returned();
  };
  return { run, back, entries, states, sent };
}

test("only another step makes an entry", () => {
  const { run, states } = browser();
  for (const [step, query] of [["", "a"], ["", "b"], ["1", "c"], ["1", "d"], ["2", "e"]]) run(step, query);
  assert.deepEqual(states, [{ step: "1", query: "d" }]);
});

test("after Back, the entry stays as it is until the page has followed", () => {
  const { run, back, entries, states, sent } = browser();
  run("1", "a");
  run("2", "b");
  back();
  run("2", "b");
  assert.deepEqual([sent, entries.state], [[{ query: "a" }], { step: "1", query: "a" }]);
  run("1", "c");
  assert.deepEqual([sent.length, states, entries.state], [1, [], { step: "1", query: "c" }]);
});
