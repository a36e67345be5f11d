import assert from "node:assert/strict";
import { test } from "node:test";
import FakeTimers from "@sinonjs/fake-timers";
import { Cursor } from "../../assets/web/cursor.js";
import { range, storeWith } from "./examples.js";

/** As much of a StripPicture as the cursor uses. It opens at place 0. */
function fakeStrip(store, leads = true) {
  return {
    store,
    data: { leads },
    destination: null,
    isWaiting: false,
    get place() {
      return store.resolve(this.destination ?? { place: 0 });
    },
    canStep(by) {
      return this.place === undefined || store.within(this.place + by) !== this.place;
    },
    follow(destination) {
      this.destination = destination;
    },
  };
}

/** A cursor with one strip, whose places are 0 to 3. `sent` gathers the reports; `wait` takes ms. */
function setUp(t, store = storeWith(range(0, 6), { stop: 6 })) {
  // Node's own mock timers fail these tests in version 18, which Debian 12 has.
  const clock = FakeTimers.install({ toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  t.after(() => clock.uninstall());
  const [cursor, strip, sent] = [new Cursor(), fakeStrip(store), []];
  cursor.strips.add(strip);
  cursor.send = (name, value) => sent.push({ name, ...value });
  return { cursor, strip, sent, wait: (ms) => clock.tick(ms) };
}

test("strips follow at once, and the server hears only of where the cursor rests", (t) => {
  const { cursor, strip, sent, wait } = setUp(t);
  for (const place of [1, 2, 3]) {
    assert.equal(cursor.step(1), true);
    assert.equal(strip.place, place);
    wait(299);
  }
  assert.deepEqual(sent, []);
  wait(2000);
  assert.deepEqual(sent, [{ name: "moved", place: 3, move_id: cursor.moveId }]);
});

test("a step beyond the end, or with no strip, goes nowhere", (t) => {
  const { cursor, sent, wait } = setUp(t);
  assert.equal(cursor.step(-1), false);
  wait(2000);
  assert.deepEqual(sent, []);
  assert.equal(new Cursor().step(1), false);
});

test("all strips take the leader's step, and fetch ahead in its direction", (t) => {
  const { cursor, strip } = setUp(t);
  const other = fakeStrip(storeWith([]), false);
  cursor.strips = new Set([other, strip]);
  cursor.go({ place: 50 });
  cursor.step(-1);
  assert.deepEqual([strip, other].map(({ place, store }) => [place, store.direction]), [[2, -1], [2, -1]]);
});

test("steps are counted while the tree under a drag has not come", (t) => {
  const { cursor, strip } = setUp(t, storeWith([]));
  cursor.go({ position: 425 });
  for (const by of [1, 1, 1, -1]) cursor.step(by);
  assert.deepEqual(strip.destination, { position: 425, steps: 2 });
});

test("the server's data is out of date until it carries the id of the last move", (t) => {
  const { cursor, sent, wait } = setUp(t);
  assert.equal(cursor.isCurrent({ move_id: "" }), true);
  cursor.step(1);
  assert.equal(cursor.isCurrent({ move_id: "" }), false);
  wait(300);
  cursor.step(1);
  wait(300);
  assert.equal(cursor.isCurrent(sent[0]), false);
  assert.equal(cursor.isCurrent(sent[1]), true);
  assert.equal(cursor.isCurrent(sent[1]), true);
});

test("an answer is out of date if the cursor has moved on since the report", (t) => {
  const { cursor, sent, wait } = setUp(t);
  cursor.step(1);
  wait(300);
  cursor.step(1);
  assert.equal(cursor.isCurrent(sent[0]), false);
});

test("pausing reports at once and only once, and the report takes a moment to leave", async (t) => {
  const { cursor, sent, wait } = setUp(t);
  cursor.step(1);
  cursor.pause();
  cursor.pause();
  assert.equal(sent.length, 1);
  await wait(30);
  assert.notEqual(cursor.sending, null);
  await wait(1000);
  assert.deepEqual([cursor.sending, sent.length], [null, 1]);
});

test("with no server, a move is never undone", (t) => {
  const { cursor, wait } = setUp(t);
  cursor.send = null;
  cursor.step(1);
  wait(2000);
  assert.equal(cursor.isCurrent({}), false);
});

test("playing steps to the end, and reports only there", (t) => {
  const { cursor, strip, sent, wait } = setUp(t);
  const seen = [];
  cursor.watchers.add(() => seen.push([strip.place, !!cursor.playTimer]));
  cursor.play();
  wait(2399);
  assert.deepEqual(sent, []);
  wait(1);
  assert.deepEqual(seen, [[1, true], [2, true], [3, true], [3, false]]);
  assert.deepEqual(sent.map(({ place }) => place), [3]);
});

test("playing from the end starts again, and waits for trees that have not come", (t) => {
  const { cursor, strip, wait } = setUp(t);
  cursor.go({ place: 3 });
  cursor.play();
  strip.isWaiting = true;
  wait(2400);
  assert.equal(strip.place, 0);
  strip.isWaiting = false;
  wait(800);
  assert.equal(strip.place, 1);
});

test("when the last strip leaves, the move is reported and the next page starts afresh", (t) => {
  const { cursor, strip, sent, wait } = setUp(t);
  const other = fakeStrip(storeWith([]), false);
  cursor.strips.add(other);
  cursor.play();
  cursor.leave(other);
  wait(800);
  assert.deepEqual(sent, []);
  cursor.leave(strip);
  assert.deepEqual([sent.map(({ place }) => place), cursor.playTimer], [[2], 0]);
  assert.equal(cursor.isCurrent({ move_id: "" }), true);
});

test("a report that a restarted server never heard is made again, and an answered one is not", (t) => {
  const { cursor, sent, wait } = setUp(t);
  cursor.step(1);
  wait(1000);
  cursor.repeat();
  assert.deepEqual(sent.map(({ place }) => place), [1, 1]);
  assert.equal(cursor.isCurrent({ move_id: sent[1].move_id }), true);
  cursor.repeat();
  assert.equal(sent.length, 2);
});
