// Draws a plotly figure and reports what the user does to it. Streamlit's own chart reports neither
// a click on a bare track nor a drag together with clicks, and it cannot be used from the keyboard.

const PRESENTER_SCALE = 1.3;
const charts = new WeakMap();

function loadPlotly(address) {
  window.explorerPlotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = () => resolve(window.Plotly);
    script.onerror = reject;
    document.head.append(script);
  });
  return window.explorerPlotly;
}

function isDark(element) {
  const [red, green, blue] = getComputedStyle(element).color.match(/\d+/g).map(Number);
  return red + green + blue > 380;
}

function enlarge(key, value) {
  if (!["size", "width", "height", "l", "r", "b"].includes(key)) return value;
  if (Array.isArray(value)) return value.map((item) => item * PRESENTER_SCALE);
  return typeof value === "number" ? value * (key === "height" ? 1.15 : PRESENTER_SCALE) : value;
}

function element(tag, className, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

class Chart {
  constructor(root) {
    this.root = root;
    this.plot = element("div", "ax-plot", root);
    this.band = element("div", "ax-band", root);
    this.spoken = element("div", "ax-spoken", root);
    this.spoken.setAttribute("aria-live", "polite");
    const downloads = element("div", "ax-downloads", root);
    for (const format of ["svg", "png"]) {
      const button = element("button", "", downloads);
      button.textContent = format.toUpperCase();
      button.title = `Download this figure as ${format.toUpperCase()}`;
      button.onclick = () => this.download(format);
    }
    this.plot.addEventListener("pointerdown", (event) => this.startDrag(event), true);
    this.plot.onkeydown = (event) => this.press(event);
    this.plot.onblur = () => window.Plotly?.Fx.unhover(this.plot);
    this.resizing = new ResizeObserver(() => this.draw());
    this.resizing.observe(root);
    // Figures out of sight wait, so that the one under the hand is repainted first.
    this.watching = new IntersectionObserver((entries) => {
      this.inSight = entries.at(-1).isIntersecting;
      this.draw();
    });
    this.watching.observe(root);
  }

  update(data, report) {
    Object.assign(this, { data, report });
    this.root.style.minHeight = `${data.presenter ? enlarge("height", data.height) : data.height}px`;
    this.plot.setAttribute("role", data.interactive ? "application" : "img");
    this.plot.setAttribute("aria-label", data.alt);
    if (data.interactive) this.plot.tabIndex = 0;
    this.draw();
  }

  // One figure a frame, so that the first is on screen while the others are still to come.
  draw(patient = true) {
    if (this.look()) this.plot.dataset.drawn = "no";
    window.explorerTurn = Promise.resolve(window.explorerTurn)
      .then(() => this.drawNow(patient))
      .catch(reportError);
  }

  // All that the picture depends on, or null if that is what is drawn already.
  look() {
    const { data, root } = this;
    if (!root.clientWidth) return null;
    const look = [data.figure, data.presenter, isDark(root), root.clientWidth];
    return look.every((part, i) => part === this.drawn?.[i]) ? null : look;
  }

  async drawNow(patient) {
    const Plotly = await loadPlotly(this.data.plotly);
    const { data, plot, root } = this;
    const look = this.look();
    if (!look) {
      if (this.drawn) plot.dataset.drawn = "yes";
      return;
    }
    clearTimeout(this.later);
    if (patient && !this.inSight) {
      this.later = setTimeout(() => this.draw(false), 400);
      return;
    }
    this.drawn = look;
    const themed = isDark(root)
      ? data.figure.replace(/rgba\(\d+,\d+,\d+,/g, (colour) => data.dark[colour] ?? colour)
      : data.figure;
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
      plot.on("plotly_hover", ({ points }) => root.classList.toggle("ax-pointing", !!points[0].customdata));
      plot.on("plotly_unhover", () => root.classList.remove("ax-pointing"));
    }
    plot.dataset.drawn = "yes";
    if (!document.hidden) await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  }

  download(format) {
    const { width, height } = this.plot.layout;
    const scale = format === "png" ? 2 : 1;
    window.Plotly.downloadImage(this.plot, { format, width, height, scale, filename: this.data.name });
  }

  startDrag(down) {
    // A text box would otherwise keep the arrow keys.
    this.plot.focus({ preventScroll: true, focusVisible: false });
    const track = this.data.track && this.plot.querySelector('.nsewdrag[data-subplot="x2y2"]');
    const area = track && track.getBoundingClientRect();
    if (!area || down.button || down.clientY < area.top || down.clientY > area.bottom) return;
    if (down.clientX < area.left || down.clientX > area.right) return;
    // Keep plotly's own drag handling out of it.
    down.preventDefault();
    const [left, right] = this.plot.layout.xaxis2.range;
    const inside = (event) => Math.min(area.right, Math.max(area.left, event.clientX));
    const ends = (event) => [inside(down), inside(event)].sort((a, b) => a - b);
    const position = (x) => left + ((right - left) * (x - area.left)) / area.width;
    const corner = this.root.getBoundingClientRect();
    const listening = new AbortController();
    const listen = (type, act) => window.addEventListener(type, act, { signal: listening.signal });
    const finish = () => {
      listening.abort();
      this.band.style.cssText = "";
    };
    listen("pointermove", (event) => {
      const [from, to] = ends(event);
      this.band.style.cssText = `left: ${from - corner.left}px; width: ${to - from}px;
        top: ${area.top - corner.top}px; height: ${area.height}px`;
    });
    listen("pointercancel", finish);
    listen("pointerup", (event) => {
      finish();
      const [from, to] = ends(event);
      this.report(to - from < 6 ? ["position", position(from)] : ["region", position(from), position(to)]);
    });
  }

  press(event) {
    const targets = new Map();
    this.plot.data?.forEach((trace, curveNumber) =>
      trace.customdata?.forEach((meaning, pointNumber) => {
        targets.set(String(meaning), { curveNumber, pointNumber, meaning, text: trace.hovertext[pointNumber] });
      }),
    );
    const keys = [...targets.keys()];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && keys.length) {
      const from = keys.includes(this.focused) ? keys.indexOf(this.focused) : -Math.max(step, 0);
      this.focused = keys.at((from + step) % keys.length);
      const target = targets.get(this.focused);
      window.Plotly.Fx.hover(this.plot, [target]);
      this.spoken.textContent = target.text.replace(/<br>/g, ". ").replace(/<[^>]*>/g, "");
    } else if (event.key === "Enter" && targets.has(this.focused)) {
      this.report(targets.get(this.focused).meaning);
    } else {
      return;
    }
    event.preventDefault();
  }

  remove() {
    clearTimeout(this.later);
    this.resizing.disconnect();
    this.watching.disconnect();
    window.Plotly?.purge(this.plot);
    this.root.remove();
  }
}

export default function ({ parentElement, data, setTriggerValue }) {
  if (!charts.has(parentElement)) {
    charts.set(parentElement, new Chart(element("div", "ax-chart", parentElement)));
  }
  charts.get(parentElement).update(JSON.parse(new TextDecoder().decode(data)), (event) => setTriggerValue("event", event));
  return () => {
    charts.get(parentElement)?.remove();
    charts.delete(parentElement);
  };
}
