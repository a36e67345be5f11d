// What every picture has: its box on the page, its download buttons, and the up and down keys.

/** @import { PictureData, PictureEvent, Send, Target } from "./types.js" */
import { scaleOf } from "./appearance.js";
import { element } from "./helpers.js";

/**
 * A subclass draws into `plot`, and overrides the first four methods.
 * @template {PictureData} Data
 * @template {Target} OwnTarget
 */
export class Picture {
  /** @type {Send} */
  send = () => {};
  /** Names the target that the keys last chose, in a way that outlasts a redrawing. */
  focused = "";

  /** @param {Element} parent @param {Data} data */
  constructor(parent, data) {
    this.data = data;
    this.root = element("div", "ax-chart", parent);
    // The browser tests reach a picture through its element.
    this.plot = Object.assign(element("div", "ax-plot", this.root), { picture: this });
    this.spoken = element("div", "ax-spoken", this.root, { ariaLive: "polite" });
    const downloads = element("div", "ax-downloads", this.root);
    for (const format of ["svg", "png"]) {
      const name = format.toUpperCase();
      const title = `Download this figure as ${name}`;
      element("button", "", downloads, { textContent: name, title, onclick: () => this.download(format) });
    }
    this.plot.onkeydown = (event) => this.press(event);
    this.plot.onblur = () => this.point(null);
    this.resizing = new ResizeObserver(() => this.draw());
    this.resizing.observe(this.plot);
  }

  /** Called whenever the data or the size has changed. */
  draw() {}

  /** What the keys can choose from, in order. @returns {OwnTarget[]} */
  targets() {
    return [];
  }

  /**
   * Shows a target's tooltip and lights its ancestor, or with null undoes that.
   * @param {OwnTarget | null} _target
   */
  point(_target) {}

  /** @param {string} _format "svg" or "png" */
  download(_format) {}

  /** @param {Data} data @param {Send} send */
  update(data, send) {
    [this.data, this.send] = [data, send];
    this.plot.style.height = `${Math.round(data.height * scaleOf(this.root))}px`;
    this.plot.setAttribute("role", data.interactive ? "application" : "img");
    this.plot.setAttribute("aria-label", data.alt);
    if (data.interactive) this.plot.tabIndex = 0;
    this.draw();
  }

  /** @param {PictureEvent} event */
  report(event) {
    if (this.data.interactive) this.send("event", event);
  }

  /**
   * Up and down go round the targets, and Enter clicks one.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const byName = new Map(this.targets().map((target) => [String(target.click ?? target.hover), target]));
    const [targets, click] = [[...byName], byName.get(this.focused)?.click];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && targets.length) {
      const from = byName.has(this.focused) ? [...byName.keys()].indexOf(this.focused) : -Math.max(step, 0);
      const [name, target] = targets[(from + step + targets.length) % targets.length];
      this.focused = name;
      this.point(target);
      this.spoken.textContent = (target.hover ?? "").replace(/<br>/g, ". ").replace(/<[^>]*>/g, "");
    } else if (event.key === "Enter" && click) this.report(click);
    else return;
    event.preventDefault();
  }

  remove() {
    this.resizing.disconnect();
    this.root.remove();
  }
}
