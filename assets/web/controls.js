// The buttons and keys that move the cursor. Importing this file starts listening to the keys.

/** @import { PlayerData } from "./types.js" */
import { cursor } from "./cursor.js";
import { closest, element } from "./helpers.js";

const USES_ARROWS = 'input, textarea, select, [role="slider"], [role="radio"], [role="listbox"], [role="tab"]';

/** @param {number} by 1 or -1 */
function pauseAndStep(by) {
  if (cursor.playTimer) cursor.pause();
  cursor.step(by);
}

/** Back, Play and Next. */
export class Player {
  watch = () => this.draw();

  /** @param {Element} parent */
  constructor(parent) {
    this.root = element("div", "ax-player", parent);
    /** @param {() => void} onclick @param {Partial<HTMLButtonElement>} [more] */
    const button = (onclick, more) => element("button", "", this.root, { onclick, ...more });
    this.back = button(() => pauseAndStep(-1), { innerHTML: "Back <kbd>←</kbd>", ariaKeyShortcuts: "ArrowLeft" });
    this.play = button(() => (cursor.playTimer ? cursor.pause() : cursor.play()));
    this.next = button(() => pauseAndStep(1), { innerHTML: "Next tree <kbd>→</kbd>", ariaKeyShortcuts: "ArrowRight" });
    cursor.watchers.add(this.watch);
  }

  /** @param {PlayerData} data */
  update(data) {
    this.play.hidden = !data.plays;
    this.draw();
  }

  draw() {
    const [back, next] = [-1, 1].map((by) => !!cursor.leader?.canStep(by));
    // Not `disabled`, which would drop the keyboard's focus at either end.
    this.back.ariaDisabled = String(!back);
    this.next.ariaDisabled = String(!next);
    this.play.disabled = !back && !next;
    const label = cursor.playTimer ? "Pause" : "Play";
    if (this.play.textContent !== label) this.play.textContent = label;
  }

  remove() {
    cursor.watchers.delete(this.watch);
    this.root.remove();
  }
}

addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const isTaken = event.altKey || event.ctrlKey || event.metaKey || closest(event, USES_ARROWS);
  if (!by || isTaken || !cursor.leader) return;
  event.preventDefault();
  pauseAndStep(by);
});

/**
 * Whatever else the user does comes after the move, so the server must hear of the move first.
 * @param {Event} event
 */
function reportFirst(event) {
  const isMovingKey = event instanceof KeyboardEvent && /^Arrow[LR]|^Shift|^Tab/.test(event.key);
  if (!isMovingKey && !closest(event, ".ax-player")) cursor.pause();
}
addEventListener("pointerdown", reportFirst, true);
addEventListener("keydown", reportFirst, true);

/**
 * Streamlit sends a report a moment later, with the page that is then shown, which would undo a
 * change of page made in between.
 * @param {Event} event
 */
function delayLink(event) {
  const link = event.isTrusted && closest(event, "a");
  if (!(link instanceof HTMLElement) || !cursor.sending) return;
  event.preventDefault();
  event.stopPropagation();
  cursor.sending.then(() => link.click());
}
addEventListener("click", delayLink, true);
