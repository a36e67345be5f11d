// Shows a sheet, slides its marks to new places, and answers the pointer.

import { light, lightable } from "./lights.js";
import { LARGER, Picture, darkened, element, isDark, prefersStill } from "./look.js";
import { asSvg, between, distanceTo, inSlots } from "./marks.js";

const REACH = { dot: 12, line: 7 }; // pixels

export const sheets = new Set();

export class SheetView extends Picture {
  constructor(parent) {
    super(parent);
    this.plot.classList.add("ax-sheet");
    this.plot.innerHTML = '<svg xmlns="http://www.w3.org/2000/svg" aria-hidden="true"><g/><g/><g/></svg>';
    this.svg = this.plot.firstChild;
    this.tip = element("div", "ax-tip", this.root, { hidden: true });
    this.caption = element("p", "ax-note ax-caption", this.root);
    Object.assign(this, { still: [], moving: [], shown: [], lit: null });
    this.plot.onpointermove = (event) => event.buttons || this.point(this.targetAt(event));
    this.plot.onpointerleave = () => this.point(null);
    this.plot.onclick = (event) => {
      const target = this.targetAt(event);
      this.point(target);
      if (target?.click) this.report(target.click);
    };
    lightable.add(this);
    sheets.add(this);
  }

  update(data, send) {
    super.update(data, send);
    this.draw();
  }

  get sheet() {
    return this.data?.sheet;
  }

  draw() {
    const width = this.plot.clientWidth;
    if (!width || !this.data) return;
    const { data, sheet, svg } = this;
    const [scale, stretch] = data.presenter ? [LARGER.type, LARGER.height] : [1, 1];
    const [left, right] = sheet.margins.map((margin) => margin * scale);
    const [inks, dark] = [new Map(), isDark(this.root)];
    const ink = (colour) =>
      dark ? (inks.get(colour) ?? inks.set(colour, darkened(colour, data.dark)).get(colour)) : colour;
    this.look = { scale, ink };
    this.pixel = ([x, y]) => [left + x * (width - left - right), (sheet.top - y) * stretch];
    this.root.classList.toggle("ax-dark", dark);
    const height = (sheet.top - sheet.bottom) * stretch;
    for (const [name, value] of Object.entries({ width, height, "font-family": data.font })) {
      svg.setAttribute(name, value);
    }
    this.still = this.inPixels(sheet.marks);
    svg.children[0].innerHTML = asSvg(this.still, this.look);
    this.refresh();
    this.plot.dataset.drawn = "yes";
  }

  refresh() {
    this.show(this.composed(this.sheet.panels, this.sheet.slots));
    this.say(this.data.caption);
  }

  say(words) {
    if (this.caption.textContent !== (words ?? "")) this.caption.textContent = words ?? "";
  }

  composed(panels, slots) {
    return [...inSlots(panels, slots, this.stars?.trees), ...(this.stars?.track ?? [])];
  }

  // While a film plays, its mutations stand in for the sheet's own. Null brings those back.
  showStars(stars) {
    this.stars = stars;
    this.draw();
  }

  inPixels(marks) {
    const kept = this.stars ? marks.filter((mark) => !mark.star || mark.played) : marks;
    return kept.map((mark) => ({ ...mark, at: mark.at.map(this.pixel) }));
  }

  // Replaces the marks that move. They slide for `time` ms, at the pace that `ease` gives.
  show(marks, time = 0, ease = (share) => 1 - (1 - share) ** 3) {
    cancelAnimationFrame(this.sliding);
    this.moving = this.inPixels(marks);
    const before = new Map(this.shown.map((mark) => [mark.key, mark]));
    const start = performance.now() - 16; // so that the very first frame has moved
    const paint = () => {
      const share = time && !prefersStill() ? Math.min(1, (performance.now() - start) / time) : 1;
      this.shown = share < 1 ? between(before, this.moving, ease(share)) : this.moving;
      this.svg.children[1].innerHTML = asSvg(this.shown, this.look);
      this.drawLight();
      this.sliding = share < 1 ? requestAnimationFrame(paint) : 0;
    };
    paint();
  }

  targets() {
    return [...this.moving, ...this.still].filter((mark) => mark.click || (mark.hover && "node" in mark));
  }

  pointerAt(event) {
    const corner = this.svg.getBoundingClientRect();
    return [event.clientX - corner.left, event.clientY - corner.top];
  }

  // A mark with no words of its own is spoken for by another of its node, in the same tree.
  targetAt(event) {
    const [pointer, marks] = [this.pointerAt(event), [...this.still, ...this.moving]];
    let [found, best] = [null, 1];
    for (const mark of marks) {
      if (!mark.hover && mark.node === undefined) continue;
      const distance = distanceTo(mark, pointer) / (REACH[mark.kind] * this.look.scale);
      const score = mark.kind === "line" ? 0.4 + 0.6 * distance : distance + (mark.hover ? 0 : 0.01);
      if (score < best) [found, best] = [mark, score];
    }
    if (!found || found.hover) return found;
    const alike = marks.filter((mark) => mark.hover && mark.node === found.node);
    const own = alike.filter((mark) => mark.slot === found.slot);
    const nearest = (a, b) => (distanceTo(a, pointer) <= distanceTo(b, pointer) ? a : b);
    return own.length ? own.reduce(nearest) : (alike[0] ?? null);
  }

  point(target) {
    if (target === (this.pointed ?? null)) return;
    this.pointed = target;
    this.tip.hidden = !target;
    this.root.classList.toggle("ax-pointing", !!target?.click && this.data.interactive);
    light(this, target?.node, this.stretchesOf(target?.node));
    if (!target) return;
    const [[x, y]] = target.at;
    this.tip.innerHTML = target.hover;
    const { offsetWidth: wide, offsetHeight: tall } = this.tip;
    const left = x + 18 + wide < this.plot.clientWidth ? x + 18 : Math.max(0, x - 18 - wide);
    this.tip.style.transform = `translate(${left}px, ${Math.max(0, y - tall / 2)}px)`;
  }

  stretchesOf(node) {
    return this.data.stretches?.[node];
  }

  light(node, stretches) {
    this.lit = node === null ? null : { node, stretches };
    if (this.look) this.drawLight();
  }

  drawLight() {
    const { lit, sheet } = this;
    const layer = this.svg.children[2];
    if (!lit && !layer.firstChild) return;
    const own = lit ? [...this.still, ...this.shown].filter((mark) => mark.node === lit.node) : [];
    const glow = this.data.glow;
    const halos = own.map(({ kind, at, size, fill }) =>
      kind === "line" ? { kind, at, colour: glow, width: 13 } : { kind, at, fill: fill && glow, size: size + 12 },
    );
    const bands = (lit && sheet.ruler ? lit.stretches : []).map(([a, b]) => {
      const [[low, high], [left, right]] = [sheet.ruler.up, [a, b].map((end) => this.along(end))];
      const corners = [[left, low], [right, low], [right, high], [left, high]];
      return { kind: "line", at: corners.map(this.pixel), fill: glow, colour: glow, width: 1 };
    });
    layer.innerHTML = `<g class="ax-lit" opacity="0.5">${asSvg([...halos, ...bands], this.look)}</g>`;
    if (!halos.length && !bands.length) layer.innerHTML = "";
  }

  // From a position on the chromosome to x on the sheet.
  along(position) {
    const { bases: [left, right], across: [start, stop] } = this.sheet.ruler;
    return start + (stop - start) * Math.max(0, Math.min(1, (position - left) / (right - left)));
  }

  async download(format) {
    const copy = this.svg.cloneNode(true);
    copy.lastChild.remove();
    copy.insertAdjacentHTML("afterbegin", `<rect width="100%" height="100%" fill="${this.look.ink(this.data.paper)}"/>`);
    let href = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
    if (format === "png") {
      const image = Object.assign(new Image(), { src: href });
      await image.decode();
      const size = { width: 2 * image.width, height: 2 * image.height };
      const canvas = Object.assign(document.createElement("canvas"), size);
      canvas.getContext("2d").drawImage(image, 0, 0, size.width, size.height);
      href = canvas.toDataURL();
    }
    Object.assign(document.createElement("a"), { href, download: `${this.data.name}.${format}` }).click();
  }

  remove() {
    cancelAnimationFrame(this.sliding);
    this.point(null);
    lightable.delete(this);
    sheets.delete(this);
    super.remove();
  }
}
