// What changes how every picture appears: the theme, the presenter's scale, and reduced motion.

const USUAL_TYPE = 15; // pixels, as in streamlit.toml
/** For a presenter, no word in a picture is smaller than this, before it is scaled. */
export const SMALLEST_PROJECTED = 12.2;

/**
 * By how much pictures are enlarged. They follow the page's type, which presenter.css fits to the screen.
 * @param {Element} inside
 */
export function scaleOf(inside) {
  const { fontSize } = getComputedStyle(inside.ownerDocument.documentElement);
  return Math.max(1, Number.parseFloat(fontSize) / USUAL_TYPE);
}

/** The theme is dark where the text is light. @param {Element} inside */
export function isDark(inside) {
  const [red, green, blue] = (getComputedStyle(inside).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 380;
}

/**
 * The text, with the dark theme's colours in place of the light one's.
 * @param {string} text
 * @param {Record<string, string>} dark
 */
export function darkened(text, dark) {
  return text.replace(/rgba\(\d+,\d+,\d+,/g, (colour) => dark[colour] ?? colour);
}

export function prefersStill() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
