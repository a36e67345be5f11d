// Where the user is along the chromosome. Strips follow at once; the server is told when the hand
// rests, and until its answer carries the same id, what it sends is out of date.

const [REST, PLAY_PACE, SENDING] = [300, 800, 40]; // ms
const USES_ARROWS = 'input, textarea, select, [role="slider"], [role="radio"], [role="listbox"], [role="tab"]';

export const journey = {
  strips: new Set(),
  watchers: new Set(),
  unreported: null,
  moveId: null,
  sending: null, // until Streamlit has passed the report on
  playing: 0,
  send: null, // to the server, if there is one

  get leader() {
    return [...this.strips].find((strip) => strip.data.leads);
  },

  changed() {
    for (const watch of this.watchers) watch();
  },

  go(wish) {
    this.unreported = wish;
    for (const strip of this.strips) strip.follow(wish);
    clearTimeout(this.resting);
    if (!this.playing) this.resting = setTimeout(() => this.report(), REST);
    this.changed();
  },

  // Gives whether there was anywhere to go.
  step(by) {
    const { leader } = this;
    if (!leader?.canStep(by)) return false;
    const from = leader.place;
    for (const strip of this.strips) strip.reel.direction = by;
    const steps = (leader.wish?.steps ?? 0) + by;
    this.go(from === undefined ? { ...leader.wish, steps } : { place: leader.reel.within(from + by) });
    return true;
  },

  report() {
    clearTimeout(this.resting);
    const wish = this.unreported;
    if (!wish || !this.send) return;
    [this.unreported, this.moveId] = [null, `${Date.now()}`];
    this.send("moved", { ...wish, move_id: this.moveId });
    // Timers, and not the clock: a busy browser lets clicks pass Streamlit's timer as well as ours.
    this.sending = new Promise((sent) => setTimeout(() => setTimeout(sent, SENDING)));
    this.sending.then(() => (this.sending = null));
  },

  isCurrent(data) {
    if (data.move_id === this.moveId) this.moveId = null;
    return !this.unreported && !this.moveId;
  },

  play() {
    const next = () => this.leader?.isWaiting || this.step(1) || this.pause();
    this.playing = setInterval(next, PLAY_PACE);
    if (!this.step(1)) this.go({ place: 0 });
  },

  pause() {
    if (this.playing) {
      clearInterval(this.playing);
      this.playing = 0;
      this.changed();
    }
    this.report();
  },

  leave(strip) {
    this.strips.delete(strip);
    if (this.strips.size) return;
    this.pause();
    this.unreported = this.moveId = null;
  },
};

addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const isTaken = event.altKey || event.ctrlKey || event.metaKey || event.target.closest?.(USES_ARROWS);
  if (!by || isTaken || !journey.leader) return;
  event.preventDefault();
  if (journey.playing) journey.pause();
  journey.step(by);
});

// Whatever else the user does comes after the move, so the server must hear of the move first.
for (const type of ["pointerdown", "keydown"]) {
  const isMoving = (event) => event.target.closest?.(".ax-player") || /^Arrow[LR]|^Shift|^Tab/.test(event.key);
  addEventListener(type, (event) => isMoving(event) || journey.pause(), true);
}

// Streamlit sends a report a moment later, with the page that is then shown, which would undo a
// change of page made in between.
addEventListener(
  "click",
  (event) => {
    const link = event.isTrusted && event.target.closest?.("a");
    if (!link || !journey.sending) return;
    event.preventDefault();
    event.stopPropagation();
    journey.sending.then(() => link.click());
  },
  true,
);
