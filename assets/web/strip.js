// A sheet that moves along its chromosome, under a cursor, the arrow keys or Play.

import { journey } from "./journey.js";
import { clamp, element } from "./look.js";
import { placed } from "./marks.js";
import { Reel } from "./reel.js";
import { SheetView } from "./sheet.js";

const [SLIDE, BEFORE_PREFETCH] = [260, 400]; // ms
const [RULER, JITTER] = [26, 6]; // pixels

export class StripView extends SheetView {
  constructor(parent) {
    super(parent);
    this.track = element("div", "ax-track", this.plot);
    this.ruler = element("div", "ax-ruler", this.plot);
    this.band = element("div", "ax-band", this.plot);
    this.track.onpointerdown = (down) => this.startDrag(down, down.shiftKey);
    this.ruler.onpointerdown = (down) => this.startDrag(down, true);
    this.track.onclick = (click) => click.stopPropagation();
    this.plot.onpointerenter = () => this.prefetch();
    this.wish = null;
  }

  update(data, send) {
    if (!this.reel || this.reel.address !== data.series.address || !data.series.address) {
      if (this.reel) this.reel.address = null;
      this.reel = new Reel(data.series, () => this.wish && this.refresh());
    }
    this.reel.add(data.series);
    if (journey.isCurrent(data)) this.wish = null;
    journey.strips.add(this);
    super.update(data, send);
    clearTimeout(this.later);
    this.later = setTimeout(() => this.prefetch(), BEFORE_PREFETCH);
    journey.changed();
  }

  get place() {
    return this.wish ? this.reel.resolve(this.wish) : this.reel.within(this.data.start);
  }

  get isWaiting() {
    return !!this.wish && !this.reel.frame(this.place);
  }

  canStep(by) {
    const { place } = this;
    const isOpening = !this.wish && this.data.are_typical;
    return isOpening || place === undefined || this.reel.within(place + by) !== place;
  }

  // The neighbours first, and then trees all along the chromosome.
  prefetch() {
    const { reel } = this;
    reel.fetchFor("prefetch", () => (!this.wish && reel.around({ place: this.data.start })) || reel.elsewhere());
  }

  follow(wish) {
    this.wish = wish;
    this.point(null);
    this.refresh();
    const { reel } = this;
    reel.fetchFor("now", () => this.wish && reel.around(this.wish));
    this.prefetch();
  }

  draw() {
    this.drawn = null;
    super.draw();
    const { ruler } = this.sheet ?? {};
    this.track.hidden = !ruler;
    this.ruler.hidden = !ruler || !this.data.has_regions;
    if (!ruler || !this.look) return;
    const [left, bottom] = this.pixel([ruler.across[0], ruler.up[0]]);
    const [right, top] = this.pixel([ruler.across[1], ruler.up[1] + 12]);
    const across = `left: ${left}px; width: ${right - left}px`;
    this.track.style.cssText = `${across}; top: ${top}px; height: ${bottom - top}px`;
    this.ruler.style.cssText = `${across}; top: ${bottom}px; height: ${RULER}px`;
  }

  refresh() {
    if (!this.look) return;
    const { data, reel, sheet, wish } = this;
    const frame = wish && reel.nearest(wish);
    const position = !wish ? sheet.position : wish.steps || wish.position === undefined ? frame?.[0].left : wish.position;
    const now = [frame?.[0].place ?? (data.are_typical ? null : this.data.start), position];
    if (this.drawn?.every((part, i) => part === now[i])) return;
    const [panels, slots] = frame ? [frame, reel.slots] : [sheet.panels, sheet.slots];
    const cursor = sheet.ruler && position != null ? placed(sheet.ruler.cursor, Array(2).fill(this.along(position))) : [];
    const steps = this.drawn?.[0] != null && now[0] !== null ? Math.abs(now[0] - this.drawn[0]) : Infinity;
    this.drawn = now;
    this.show([...this.composed(panels, slots), ...cursor], steps === 1 || (!steps && this.sliding) ? SLIDE : 0);
    const caption = frame ? frame[0].caption : data.caption;
    this.plot.dataset.place = now[0] ?? "";
    this.plot.setAttribute("aria-label", `${caption} ${data.alt}`);
    this.say(data.hint === null ? "" : `${caption} ${now[0] === null ? data.hint : data.moving_hint}`);
    if (!wish && this.wasMoved) this.spoken.textContent = caption;
    this.wasMoved = !!wish;
  }

  stretchesOf(node) {
    return this.reel.stretches[node] ?? super.stretchesOf(node);
  }

  startDrag(down, isRegion) {
    if (down.button) return;
    down.preventDefault();
    // A text box would otherwise keep the arrow keys.
    this.plot.focus({ preventScroll: true, focusVisible: false });
    const area = this.track.getBoundingClientRect();
    const [left, right] = this.sheet.ruler.bases;
    const share = (event) => clamp((event.clientX - area.left) / area.width, 0, 1);
    const position = (event) => left + (right - left) * share(event);
    const hasMoved = (event) => Math.abs(share(event) - share(down)) * area.width >= JITTER;
    const listening = new AbortController();
    const listen = (type, act) => addEventListener(type, act, { signal: listening.signal });
    const finish = () => {
      listening.abort();
      this.band.style.cssText = "";
    };
    listen("pointercancel", finish);
    listen("pointerup", finish);
    if (!isRegion || !this.data.has_regions) {
      journey.go({ position: position(down) });
      listen("pointermove", (event) => journey.go({ position: position(event) }));
      return;
    }
    const ends = (event) => [down, event].sort((a, b) => a.clientX - b.clientX);
    listen("pointermove", (event) => {
      const [from, to] = ends(event).map((end) => share(end) * area.width);
      this.band.style.cssText = this.track.style.cssText;
      Object.assign(this.band.style, { left: `${this.track.offsetLeft + from}px`, width: `${to - from}px` });
    });
    const release = (event) => {
      const [from, to] = ends(event).map(position);
      if (hasMoved(event)) this.report(["region", from, to]);
      else journey.go({ position: from });
    };
    addEventListener("pointerup", release, { capture: true, signal: listening.signal });
  }

  remove() {
    clearTimeout(this.later);
    this.reel.address = null;
    journey.leave(this);
    super.remove();
  }
}

// Back, Play and Next.
export class Player {
  constructor(parent) {
    this.root = element("div", "ax-player", parent);
    const button = (onclick, more) => element("button", "", this.root, { onclick, ...more });
    const step = (by) => () => {
      if (journey.playing) journey.pause();
      journey.step(by);
    };
    this.back = button(step(-1), { innerHTML: "Back <kbd>←</kbd>", ariaKeyShortcuts: "ArrowLeft" });
    this.play = button(() => (journey.playing ? journey.pause() : journey.play()));
    this.next = button(step(1), { innerHTML: "Next <kbd>→</kbd>", ariaKeyShortcuts: "ArrowRight" });
    journey.watchers.add((this.watch = () => this.draw()));
  }

  update(data) {
    this.play.hidden = !data.plays;
    this.draw();
  }

  draw() {
    const [back, next] = [-1, 1].map((by) => !!journey.leader?.canStep(by));
    // Not `disabled`, which would drop the keyboard's focus at either end.
    this.back.ariaDisabled = !back;
    this.next.ariaDisabled = !next;
    this.play.disabled = !back && !next;
    const label = journey.playing ? "Pause" : "Play";
    if (this.play.textContent !== label) this.play.textContent = label;
  }

  remove() {
    journey.watchers.delete(this.watch);
    this.root.remove();
  }
}
