// Plays sets of mutations on the page's trees, and lets each one's value fall into a histogram.

import { journey } from "./journey.js";
import { element, prefersStill } from "./look.js";
import { SheetView, sheets } from "./sheet.js";

const STEPS_IF_STILL = 3; // for those who prefer reduced motion; the end comes next
const buttons = new Set();
let film;

const played = (marks) => marks.map((mark) => ({ ...mark, played: true }));

export class FilmView extends SheetView {
  constructor(parent) {
    super(parent);
    film = this;
    journey.watchers.add((this.watch = () => this.reel && this.place !== this.trees?.place && this.stop()));
  }

  get trees() {
    return [...sheets].find((view) => view.data?.name === "trees");
  }

  get sheet() {
    return this.reel?.sheet ?? super.sheet;
  }

  update(data, send) {
    if (data.address !== this.data?.address || this.hasEnded) this.stop();
    super.update(data, send);
  }

  refresh() {
    if (this.reel) this.show(this.marks);
    else super.refresh();
  }

  setPlaying(isPlaying) {
    clearTimeout(this.next);
    this.isPlaying = isPlaying;
    document.documentElement.classList.toggle("ax-filming", isPlaying || !!(this.reel && !this.hasEnded));
    for (const button of buttons) button.draw();
  }

  async toggle() {
    if (this.hasEnded) this.stop();
    this.setPlaying(!this.isPlaying);
    if (!this.isPlaying || this.loading) return;
    if (this.reel) return this.step();
    this.place = this.trees?.place;
    this.say("Drawing the mutations…");
    const loading = (this.loading = fetch(`${this.data.address}?place=${this.place ?? 0}`));
    const response = await loading.catch(() => new Response("The server is out of reach.", { status: 503 }));
    const content = await (response.ok ? response.json() : response.text());
    if (loading !== this.loading) return;
    this.loading = null;
    if (!response.ok) {
      this.stop();
      return this.say(content);
    }
    [this.reel, this.marks] = [content, content.empty];
    if (prefersStill()) content.steps.splice(STEPS_IF_STILL, content.steps.length - STEPS_IF_STILL - 1);
    this.draw();
    if (this.isPlaying) this.step();
  }

  step() {
    const { seconds, stars, fall, marks, caption } = this.reel.steps[0];
    const time = 1000 * seconds;
    this.trees?.showStars({ trees: stars.trees.map(played), track: played(stars.track) });
    this.say(caption);
    this.show([...this.marks, fall[0]]);
    this.show([...this.marks, fall[1]], 0.7 * time, (share) => share ** 3);
    this.next = setTimeout(() => {
      this.show((this.marks = marks));
      this.reel.steps.shift();
      if (this.reel.steps.length) this.next = setTimeout(() => this.step(), 0.3 * time);
      else this.end();
    }, 0.7 * time);
  }

  // The full histogram stays until the page has its own.
  end() {
    this.hasEnded = true;
    this.setPlaying(false);
    this.trees?.showStars(null);
    this.send("played", `${Date.now()}`);
  }

  stop() {
    const wasOn = this.reel || this.loading;
    this.reel = this.loading = this.hasEnded = null;
    this.setPlaying(false);
    if (!wasOn) return;
    this.trees?.showStars(null);
    this.draw();
  }

  remove() {
    this.stop();
    journey.watchers.delete(this.watch);
    if (film === this) film = null;
    super.remove();
  }
}

export class FilmButton {
  constructor(parent) {
    this.root = element("div", "ax-player ax-film", parent);
    this.button = element("button", "", this.root, { onclick: () => film?.toggle() });
    buttons.add(this);
  }

  update() {
    this.draw();
  }

  draw() {
    this.button.textContent = film?.isPlaying ? "Pause" : "Play";
  }

  remove() {
    buttons.delete(this);
    this.root.remove();
  }
}
