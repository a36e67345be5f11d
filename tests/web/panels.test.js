import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { chunk, range, storeWith } from "./examples.js";

const placesOf = (panels) => panels?.map((panel) => panel.place);
const asked = (query) => new URLSearchParams(query).get("places").split(",").map(Number);

/** Replaces fetch. Each request waits until the test answers it. */
function fakeFetch(t) {
  const requests = [];
  t.mock.method(globalThis, "fetch", (url) => new Promise((resolve, reject) => {
    const answer = (status = 200) => {
      resolve({ status, json: async () => chunk(asked(url)) });
      return settled();
    };
    requests.push({ url, answer, reject });
  }));
  return requests;
}

/** Adds all that the store prefetches. Gives the places of each request. */
function prefetchAll(store) {
  const requests = [];
  for (let query = store.queryElsewhere(); query; query = store.queryElsewhere()) {
    requests.push(asked(query));
    store.add(chunk(asked(query)));
  }
  return requests;
}

test("a place resolves to the nearest that fills the screen", () => {
  const store = storeWith([], { first: 20, stop: 50 });
  assert.deepEqual([0, 20, 33, 47, 48].map((place) => store.resolve({ place })), [20, 20, 33, 47, 47]);
});

test("a position resolves once its tree is here, and the last tree has the chromosome's end", () => {
  const store = storeWith([4, 5, 99]);
  const positions = [39, 40, 49.9, 50, 60, 1000];
  assert.deepEqual(positions.map((position) => store.resolve({ position })), [undefined, 4, 4, 5, undefined, 97]);
});

test("steps from a position count from the first tree on screen, and stop at the ends", () => {
  const store = storeWith([4, 99]);
  assert.equal(store.resolve({ position: 45, steps: 2 }), 6);
  assert.equal(store.resolve({ position: 45, steps: -9 }), 0);
  assert.equal(store.resolve({ position: 995, steps: -1 }), 96);
});

test("until a destination's panels have all come, the nearest full screen stands in", () => {
  const store = storeWith([10, 11, 12, 30, 31, 60, 61, 62]);
  assert.deepEqual(placesOf(store.nearest({ place: 60 })), [60, 61, 62]);
  assert.deepEqual(placesOf(store.nearest({ place: 30 })), [10, 11, 12]);
  assert.deepEqual(placesOf(store.nearest({ position: 200 })), [10, 11, 12]);
  assert.deepEqual(placesOf(store.nearest({ position: 500 })), [60, 61, 62]);
  assert.equal(storeWith([30, 31]).nearest({ place: 30 }), null);
});

test("it asks for the screen first, then for one tree either way, then for those ahead", () => {
  const store = storeWith([51]);
  assert.equal(store.queryAround({ position: 1e21 }), "position=1e%2B21");
  assert.equal(store.queryAround({ place: 50 }), "places=50,52");
  store.add(chunk([50, 52]));
  assert.deepEqual(asked(store.queryAround({ place: 50 })), [53, 49, ...range(54, 61)]);
  store.direction = -1;
  assert.deepEqual(asked(store.queryAround({ place: 50 })), [49, 53, ...range(42, 49).reverse()]);
});

test("it asks for nothing beyond the ends", () => {
  assert.equal(storeWith([0, 1, 2], { stop: 4 }).queryAround({ place: 0 }), "places=3");
  assert.equal(storeWith([0, 1, 2], { stop: 3 }).queryAround({ place: 0 }), null);
});

test("a short series is prefetched whole, each tree once, in requests that the server allows", () => {
  for (const [first, stop, count] of [[0, 1, 1], [0, 3, 3], [7, 40, 2], [0, 513, 1], [0, 600, 5]]) {
    const requests = prefetchAll(storeWith([], { first, stop, count }));
    assert.deepEqual(requests.flat().sort((a, b) => a - b), range(first, stop));
    assert.ok(requests.every((places) => places.length <= 24));
  }
});

test("a long series is prefetched at even intervals, the coarsest first", () => {
  const store = storeWith([], { stop: 128_000, count: 1 });
  const places = prefetchAll(store).flat();
  assert.deepEqual(places.slice(0, 5), [0, 64_000, 127_999, 32_000, 96_000]);
  assert.deepEqual(places.sort((a, b) => a - b), [...range(0, 128).map((i) => 1000 * i), 127_999]);
});

test("a full store drops the panels farthest from the newest", () => {
  const store = storeWith(range(1, 2001), { stop: 5000 });
  assert.equal(store.panels.size, 2000);
  store.add(chunk([0]));
  assert.deepEqual(new Set(store.panels.keys()), new Set(range(0, 1501)));
});

test("a store that cannot fetch drops nothing", () => {
  assert.equal(storeWith(range(0, 2500), { address: undefined, stop: 2500 }).panels.size, 2500);
});

test("a lane has one request at a time, and goes on to the latest destination only", async (t) => {
  const [requests, onArrival] = [fakeFetch(t), t.mock.fn()];
  const store = storeWith([], {}, onArrival);
  for (const place of [1, 2, 3]) store.fetchFor("now", () => store.queryFor([place]));
  assert.equal(requests.length, 1);
  await requests[0].answer();
  await requests[1].answer();
  assert.deepEqual(requests.map(({ url }) => url), ["trees?now&places=1", "trees?now&places=3"]);
  assert.deepEqual([[...store.panels.keys()], onArrival.mock.callCount()], [[1, 3], 2]);
});

test("prefetching does not hold up what the user waits for", async (t) => {
  const [requests, store] = [fakeFetch(t), storeWith([])];
  store.fetchFor("prefetch", () => store.queryFor([1]));
  store.fetchFor("now", () => store.queryFor([2]));
  assert.deepEqual(requests.map(({ url }) => url), ["trees?prefetch&places=1", "trees?now&places=2"]);
  await requests[1].answer();
  assert.deepEqual([...store.panels.keys()], [2]);
});

for (const [name, fail] of Object.entries({
  declines: (request) => request.answer(204),
  "has forgotten the picture": (request) => request.answer(404),
  "is out of reach": (request) => request.reject(new TypeError("Failed to fetch")),
})) {
  test(`if the server ${name}, the lane stops, and can be used again`, async (t) => {
    const [requests, store] = [fakeFetch(t), storeWith([5])];
    const fetching = store.fetchFor("now", () => store.queryFor([1]));
    fail(requests[0]);
    await settled();
    assert.deepEqual([requests.length, [...store.panels.keys()]], [1, [5]]);
    await fetching;
    store.fetchFor("now", () => store.queryFor([1]));
    await requests[1].answer();
    assert.ok(store.panels.has(1));
  });
}

test("a fault in drawing is not hidden", async (t) => {
  const requests = fakeFetch(t);
  const store = storeWith([], {}, () => {
    throw new RangeError("a fault");
  });
  const fetching = store.fetchFor("now", () => store.queryFor([1]));
  requests[0].answer();
  await assert.rejects(fetching, /a fault/);
});

test("a store that has lost its address asks for no more", async (t) => {
  const [requests, store] = [fakeFetch(t), storeWith([])];
  store.fetchFor("prefetch", () => store.queryElsewhere());
  store.address = undefined;
  await requests[0].answer();
  assert.equal(requests.length, 1);
});
