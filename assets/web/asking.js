// The keys that hide a page's answers and reveal them: Q, and those of a presenter's clicker.

/**
 * Whether the answers are hidden after this key, or null if the key should do its usual job.
 * Page Up and Page Down still scroll, wherever that is all that they could mean.
 * @param {string} key @param {boolean} isAsking @param {boolean} isAtTop
 */
export function asksAfter(key, isAsking, isAtTop) {
  if (key.toLowerCase() === "q") return !isAsking;
  if (key === "PageDown" && isAsking) return false;
  if (key === "PageUp" && !isAsking && isAtTop) return true;
  return null;
}
