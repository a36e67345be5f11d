// Plays sets of mutations on the page's trees, and lets each one's value fall into a histogram.

/** @import { AnimationData, Mark, Send, Steps } from "./types.js" */
import { prefersStill } from "./appearance.js";
import { cursor } from "./cursor.js";
import { element } from "./helpers.js";
import { SheetPicture, sheets } from "./sheet.js";
import { StripPicture } from "./strip.js";

const STEPS_IF_STILL = 3; // for those who prefer reduced motion; the end comes next
/** @type {Set<AnimationButton>} */
const buttons = new Set();
/** @type {AnimationPicture | null} The one on the page, which the buttons play. */
let animation = null;

/** @param {Mark[]} marks */
const played = (marks) => marks.map((mark) => ({ ...mark, played: true }));

/** The histogram. @extends {SheetPicture<AnimationData>} */
export class AnimationPicture extends SheetPicture {
  /** @type {Promise<Response> | null} The request for the steps, while it is under way. */
  loading = null;
  /** @type {Steps | null} Its answer, less the steps that have been played. */
  fetched = null;
  /** @type {number | undefined} Of the trees that the steps are for. */
  place;
  /** @type {Mark[]} The histogram so far. */
  marks = [];
  isPlaying = false;
  hasEnded = false;
  timer = 0;
  stopIfMoved = () => this.fetched && this.place !== this.placeOfTrees && this.stop();

  /** @param {Element} parent @param {AnimationData} data */
  constructor(parent, data) {
    super(parent, data);
    animation = this;
    cursor.watchers.add(this.stopIfMoved);
    this.setPlaying(false);
  }

  /** The picture on which the mutations are shown. */
  get trees() {
    return [...sheets].find((picture) => picture.data.name === "trees");
  }

  get placeOfTrees() {
    return this.trees instanceof StripPicture ? this.trees.place : undefined;
  }

  get sheet() {
    return this.fetched?.sheet ?? this.data.sheet;
  }

  /** @param {AnimationData} data @param {Send} send */
  update(data, send) {
    if (data.address !== this.data.address || this.hasEnded) this.stop();
    super.update(data, send);
  }

  drawMoving() {
    if (this.fetched) this.show(this.marks);
    else super.drawMoving();
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    clearTimeout(this.timer);
    this.isPlaying = isPlaying;
    document.documentElement.classList.toggle("ax-animating", isPlaying || (!!this.fetched && !this.hasEnded));
    for (const button of buttons) button.update();
  }

  /** Plays or pauses. The steps are fetched first, if they are not here. */
  async toggle() {
    if (this.hasEnded) this.stop();
    this.setPlaying(!this.isPlaying);
    if (!this.isPlaying || this.loading) return;
    if (this.fetched) return this.step(this.fetched);
    this.place = this.placeOfTrees;
    this.say("Drawing the mutations…");
    const loading = fetch(`${this.data.address}?place=${this.place ?? 0}`);
    this.loading = loading;
    const response = await loading.catch(() => new Response("The server is out of reach.", { status: 503 }));
    /** @type {Steps | string} */
    const answer = await (response.ok ? response.json() : response.text());
    if (loading !== this.loading) return; // it was stopped meanwhile
    this.loading = null;
    if (typeof answer === "string") {
      this.stop();
      return this.say(answer);
    }
    [this.fetched, this.marks] = [answer, answer.empty];
    if (prefersStill()) answer.steps.splice(STEPS_IF_STILL, answer.steps.length - STEPS_IF_STILL - 1);
    this.draw();
    if (this.isPlaying) this.step(answer);
  }

  /**
   * Plays the first step that is left, and then the rest.
   * @param {Steps} fetched
   */
  step(fetched) {
    const { seconds, stars, fall, marks, caption } = fetched.steps[0];
    const time = 1000 * seconds;
    this.trees?.showStars({ trees: stars.trees.map(played), track: played(stars.track) });
    this.say(caption);
    this.show([...this.marks, fall[0]]);
    this.show([...this.marks, fall[1]], 0.7 * time, (share) => share ** 3);
    this.timer = setTimeout(() => {
      this.marks = marks;
      this.show(marks);
      fetched.steps.shift();
      if (fetched.steps.length) this.timer = setTimeout(() => this.step(fetched), 0.3 * time);
      else this.end();
    }, 0.7 * time);
  }

  /** The full histogram stays until the page has its own. */
  end() {
    this.hasEnded = true;
    this.setPlaying(false);
    this.trees?.showStars(null);
    this.send("played", `${Date.now()}`);
  }

  /** Forgets the steps, and goes back to what the page sent. */
  stop() {
    const wasOn = this.fetched || this.loading;
    [this.fetched, this.loading, this.hasEnded] = [null, null, false];
    this.setPlaying(false);
    if (!wasOn) return;
    this.trees?.showStars(null);
    this.draw();
  }

  remove() {
    this.stop();
    cursor.watchers.delete(this.stopIfMoved);
    if (animation === this) animation = null;
    super.remove();
  }
}

export class AnimationButton {
  /** @param {Element} parent @param {{ label: string }} data */
  constructor(parent, data) {
    this.label = data.label;
    this.root = element("div", "ax-player ax-animation-button", parent);
    this.button = element("button", "", this.root, { onclick: () => animation?.toggle() });
    buttons.add(this);
  }

  /** @param {{ label: string }} [data] */
  update(data) {
    this.label = data?.label ?? this.label;
    this.button.textContent = animation?.isPlaying ? "Pause" : `${this.label} ▸`;
  }

  remove() {
    buttons.delete(this);
    this.root.remove();
  }
}
