// What changes how every picture appears: the theme, the presenter's scale, and reduced motion.

/** By how much a presenter's text and lines, and the pictures' heights, are multiplied. */
export const LARGER = { type: 1.3, height: 1.15 };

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
