import assert from "node:assert/strict";
import { test } from "node:test";

import { Address } from "../../assets/web/address.js";

function browser() {
  const place = { pathname: "/lessons", search: "" };
  /** @type {any[]} */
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
  const run = (step, query, return_id = "") => address.follow({ step, query, return_id }, (_, value) => sent.push(value));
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
  assert.deepEqual([sent[0].query, entries.state], ["a", { step: "1", query: "a" }]);
  run("1", "c", sent[0].return_id);
  assert.deepEqual([sent.length, states, entries.state], [1, [], { step: "1", query: "c" }]);
});

test("a page that answers Back with another step is not asked again", () => {
  const { run, back, entries, states, sent } = browser();
  run("6", "a");
  run("1", "b");
  back();
  run("1", "b");
  run("1", "c", sent[0].return_id);
  run("1", "c", sent[0].return_id);
  assert.deepEqual([sent.length, states, entries.state], [1, [], { step: "1", query: "c" }]);
});
