// Shows the meaning of a marked term under the pointer, the finger or the keyboard's focus.

import { clamp, closest, element } from "./helpers.js";

/** Only the first call does anything. */
export function explainTerms() {
  if (document.getElementById("ax-meaning")) return;
  const note = element("div", "", document.body, { id: "ax-meaning", role: "tooltip", hidden: true });
  /** @type {Element | null} */
  let shown = null;

  /** @param {Element | null} term */
  function explain(term) {
    if (!term && !shown) return;
    shown?.removeAttribute("aria-describedby");
    shown = term;
    note.hidden = !term;
    if (!term) return;
    term.setAttribute("aria-describedby", note.id);
    // Outside the app's own elements, it would not follow their theme.
    const { color, colorScheme, fontFamily } = getComputedStyle(term);
    Object.assign(note.style, { color, colorScheme, fontFamily });
    note.textContent = term.getAttribute("data-meaning");
    const { left, top, bottom } = term.getBoundingClientRect();
    const hasRoom = bottom + note.offsetHeight < innerHeight;
    note.style.left = `${clamp(left, 4, innerWidth - note.offsetWidth - 4)}px`;
    note.style.top = `${hasRoom ? bottom : top - note.offsetHeight}px`;
  }

  // Not pointerover, which also fires when a new page puts a term under a resting pointer.
  for (const type of ["pointermove", "focusin", "click"]) {
    document.addEventListener(type, (event) => event.target === note || explain(closest(event, "abbr[data-meaning]")));
  }
  document.addEventListener("keydown", ({ key }) => key === "Escape" && explain(null));
  document.addEventListener("scroll", () => explain(shown === document.activeElement ? shown : null), true);
}
