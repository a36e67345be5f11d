// The line above every page, which says what is simulated and opens the sidebar. It also keeps the
// address bar up to date, and tells the server of moves and of how wide the page is.
// st.query_params would add a history entry for every key press, and so break the Back button.

/** @import { PageData, Send } from "./types.js" */
import { scaleOf } from "./appearance.js";
import { cursor } from "./cursor.js";
import { element } from "./helpers.js";
import { explainTerms } from "./terms.js";

const [STEP, WIDEST, SLACK] = [150, 1200, 20]; // pixels; the slack is for a scroll bar that comes and goes
const OPEN = "ax-sidebar-open";

export class Page {
  /** @type {Send} */
  send = () => {};

  /** @param {Element} parent @param {PageData} data */
  constructor(parent, data) {
    this.data = data;
    this.root = element("div", "ax-scenario", parent);
    this.button = element("button", "", this.root, { onclick: () => this.open(!sessionStorage.getItem(OPEN)) });
    this.resizing = new ResizeObserver(() => this.reportWidth());
    this.resizing.observe(this.root);
  }

  /** @param {PageData} data @param {Send} send */
  update(data, send) {
    const isNewSession = data.session !== this.data.session;
    [this.data, this.send, cursor.send] = [data, send, send];
    if (isNewSession) cursor.repeat();
    if (location.search !== `?${data.query}`) {
      history.replaceState(history.state, "", `${location.pathname}?${data.query}`);
    }
    this.open(!!sessionStorage.getItem(OPEN));
    // The browser tests read these to tell when the page has settled.
    Object.assign(document.documentElement.dataset, { run: data.run, moveId: data.move_id });
    explainTerms();
  }

  /** @param {boolean} isOpen */
  open(isOpen) {
    sessionStorage.setItem(OPEN, isOpen ? "yes" : "");
    document.documentElement.classList.toggle(OPEN, isOpen);
    this.button.ariaExpanded = String(isOpen);
    this.button.replaceChildren();
    element("b", "", this.button, { textContent: isOpen ? "Close settings" : "Settings" });
    this.button.append(this.data.summary);
    this.reportWidth();
  }

  /** In steps, so that a small change of the window does not run the page again. */
  reportWidth() {
    const [width, known] = [Math.min(WIDEST, this.root.clientWidth / scaleOf(this.root)), this.data.width];
    const isKnown = !width || (known - SLACK <= width && width < known + STEP + SLACK);
    document.documentElement.dataset.widthKnown = String(isKnown);
    if (!isKnown) this.send("resized", `${STEP * Math.floor(width / STEP)}`);
  }

  remove() {
    this.resizing.disconnect();
    this.root.remove();
  }
}
