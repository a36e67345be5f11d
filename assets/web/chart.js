// Draws a plotly figure and reports what the user does to it. Streamlit's own chart cannot be used
// from the keyboard, and cannot light an ancestor that is pointed at elsewhere.

import { light, lightable } from "./lights.js";
import { LARGER, Picture, darkened, element, isDark } from "./look.js";

let plotlyLoaded, turn;

function loadPlotly() {
  const src = new URL("plotly.min.js", import.meta.url).href;
  plotlyLoaded ??= new Promise((resolve, onerror) => {
    element("script", "", document.head, { src, onerror, onload: () => resolve(window.Plotly) });
  });
  return plotlyLoaded;
}

function enlarge(key, value) {
  if (!["size", "width", "height", "l", "r", "b"].includes(key)) return value;
  if (Array.isArray(value)) return value.map((item) => item * LARGER.type);
  return typeof value === "number" ? value * (key === "height" ? LARGER.height : LARGER.type) : value;
}

export class Chart extends Picture {
  constructor(parent) {
    super(parent);
    this.halos = element("div", "", this.root);
    // Figures out of sight wait, so that the one under the hand is repainted first.
    this.watching = new IntersectionObserver((entries) => {
      this.inSight = entries.at(-1).isIntersecting;
      this.draw();
    });
    this.watching.observe(this.root);
    lightable.add(this);
  }

  update(data, send) {
    super.update(data, send);
    this.draw();
  }

  // One figure a frame, so that the first is on screen while the others are still to come.
  draw(patient = true) {
    if (this.look()) this.plot.dataset.drawn = "no";
    turn = Promise.resolve(turn).then(() => this.drawNow(patient)).catch(reportError);
  }

  // All that the picture depends on, or null if that is what is drawn already.
  look() {
    const { data, root } = this;
    if (!root.clientWidth) return null;
    const look = [data.figure, data.presenter, isDark(root), root.clientWidth];
    return look.every((part, i) => part === this.drawn?.[i]) ? null : look;
  }

  async drawNow(patient) {
    clearTimeout(this.later);
    if (patient && !this.inSight && this.look()) {
      this.later = setTimeout(() => this.draw(false), 400);
      return;
    }
    const Plotly = await loadPlotly();
    const { data, plot, root } = this;
    const look = this.look();
    if (!look) {
      if (this.drawn) plot.dataset.drawn = "yes";
      return;
    }
    this.drawn = look;
    const themed = isDark(root) ? darkened(data.figure, data.dark) : data.figure;
    const figure = JSON.parse(themed, data.presenter ? enlarge : undefined);
    figure.layout.width = root.clientWidth;
    const config = { displayModeBar: false, doubleClick: false, showTips: false };
    // plotly leaves old shapes behind when a figure's set of axes changes.
    const axes = Object.keys(figure.layout).filter((key) => key.includes("axis")).sort().join();
    const afresh = axes !== this.axes;
    this.axes = axes;
    if (afresh) Plotly.purge(plot);
    root.classList.toggle("ax-dark", isDark(root));
    await Plotly.react(plot, figure.data, figure.layout, config);
    if (afresh) {
      plot.on("plotly_click", ({ points }) => points[0].customdata && this.report(points[0].customdata));
      plot.on("plotly_hover", ({ points }) => this.hover(points[0].customdata));
      plot.on("plotly_unhover", () => this.hover());
    }
    plot.dataset.drawn = "yes";
    if (!document.hidden) await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  }

  // The figure's `meta` says which boxes, and which stretches of the chromosome, are each ancestor's.
  get ancestors() {
    return this.plot.layout?.meta?.ancestors ?? {};
  }

  hover(click) {
    this.root.classList.toggle("ax-pointing", !!click);
    const node = click?.at(-1);
    light(this, node, this.ancestors[node]?.stretches);
  }

  light(node) {
    this.halos.replaceChildren();
    const frame = this.plot.querySelector('.nsewdrag[data-subplot="xy"]');
    for (const [a, b, c, d] of (frame && this.ancestors[node]?.boxes) ?? []) {
      const [x, y, wide, tall] = ["x", "y", "width", "height"].map((name) => +frame.getAttribute(name));
      const share = (value, [low, high]) => (value - low) / (high - low);
      const [left, right] = [a, b].map((end) => x + wide * share(end, this.plot.layout.xaxis.range));
      const [bottom, top] = [c, d].map((end) => y + tall * (1 - share(end, this.plot.layout.yaxis.range)));
      const place = `left: ${left}px; top: ${top}px; width: ${right - left}px; height: ${bottom - top}px`;
      element("div", "ax-halo ax-lit", this.halos).style.cssText = place;
    }
  }

  targets() {
    return (this.plot.data ?? []).flatMap((trace, curveNumber) =>
      (trace.customdata ?? []).map((click, pointNumber) => ({ curveNumber, pointNumber, click, hover: trace.hovertext[pointNumber] })),
    );
  }

  point(target) {
    if (target) window.Plotly.Fx.hover(this.plot, [target]);
    else if (this.drawn) window.Plotly.Fx.unhover(this.plot);
    this.hover(target?.click);
  }

  download(format) {
    const { width, height } = this.plot.layout;
    const scale = format === "png" ? 2 : 1;
    window.Plotly.downloadImage(this.plot, { format, width, height, scale, filename: this.data.name });
  }

  remove() {
    clearTimeout(this.later);
    this.watching.disconnect();
    lightable.delete(this);
    window.Plotly?.purge(this.plot);
    super.remove();
  }
}
