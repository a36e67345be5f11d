// What every picture shares: the theme, the presenter's scale, and its frame on the page.

export const LARGER = { type: 1.3, height: 1.15 };

export function element(tag, className, parent, more = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, ...more }));
}

export function isDark(node) {
  const [red, green, blue] = getComputedStyle(node).color.match(/[\d.]+/g).map(Number);
  return red + green + blue > 380;
}

export function darkened(text, dark) {
  return text.replace(/rgba\(\d+,\d+,\d+,/g, (colour) => dark[colour] ?? colour);
}

export function prefersStill() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

// Subclasses draw into `plot`, list their `targets()` for the keyboard, and `download(format)`.
export class Picture {
  constructor(parent) {
    this.root = element("div", "ax-chart", parent);
    this.plot = element("div", "ax-plot", this.root, { picture: this });
    this.spoken = element("div", "ax-spoken", this.root, { ariaLive: "polite" });
    const downloads = element("div", "ax-downloads", this.root);
    for (const format of ["svg", "png"]) {
      const name = format.toUpperCase();
      element("button", "", downloads, {
        textContent: name,
        title: `Download this figure as ${name}`,
        onclick: () => this.download(format),
      });
    }
    this.plot.onkeydown = (event) => this.press(event);
    this.plot.onblur = () => this.point(null);
    this.resizing = new ResizeObserver(() => this.draw());
    this.resizing.observe(this.plot);
  }

  update(data, send) {
    Object.assign(this, { data, send });
    this.plot.style.height = `${Math.round(data.height * (data.presenter ? LARGER.height : 1))}px`;
    this.plot.setAttribute("role", data.interactive ? "application" : "img");
    this.plot.setAttribute("aria-label", data.alt);
    if (data.interactive) this.plot.tabIndex = 0;
  }

  report(event) {
    if (this.data.interactive) this.send("event", event);
  }

  press(event) {
    const targets = new Map(this.targets().map((target) => [String(target.click ?? target.hover), target]));
    const keys = [...targets.keys()];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && keys.length) {
      const from = keys.includes(this.focused) ? keys.indexOf(this.focused) : -Math.max(step, 0);
      this.focused = keys.at((from + step) % keys.length);
      const target = targets.get(this.focused);
      this.point(target);
      this.spoken.textContent = target.hover.replace(/<br>/g, ". ").replace(/<[^>]*>/g, "");
    } else if (event.key === "Enter" && targets.get(this.focused)?.click) {
      this.report(targets.get(this.focused).click);
    } else {
      return;
    }
    event.preventDefault();
  }

  remove() {
    this.resizing.disconnect();
    this.root.remove();
  }
}
