// Marks as SVG. explorer/figures/sheets.py says what they are, and decides where each one goes.

const SYMBOLS = {
  diamond: [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
  "triangle-down": [[-1.15, -0.5], [1.15, -0.5], [0, 1]],
  "triangle-left": [[0.5, -1.15], [0.5, 1.15], [-1, 0]],
  "triangle-right": [[-0.5, -1.15], [-0.5, 1.15], [1, 0]],
  star: Array.from({ length: 10 }, (_, i) => {
    const [reach, angle] = [i % 2 ? 0.54 : 1.4, (i * Math.PI) / 5];
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  }),
};

function pathThrough(points) {
  return `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}`;
}

function escaped(text) {
  return text.replace(/&/g, "&amp;").replace(/</g, "&lt;");
}

const AS_SVG = {
  line({ at, fill, colour, width, dash }, look, more) {
    const stroke = colour ? ` stroke="${look.ink(colour)}" stroke-width="${width * look.scale}"` : "";
    const dashes = dash ? ` stroke-dasharray="${dash}"` : "";
    const inside = fill ? `Z" fill="${look.ink(fill)}"` : '" fill="none"';
    return `<path d="${pathThrough(at)}${inside}${stroke}${dashes}${more}/>`;
  },
  dot({ at: [[x, y]], fill, size, symbol, colour }, look, more) {
    if (!fill) return "";
    const radius = (size * look.scale) / 2;
    const rim = colour ? ` stroke="${look.ink(colour)}" stroke-width="1.5"` : "";
    const shape = symbol
      ? `path d="${pathThrough(SYMBOLS[symbol].map(([a, b]) => [x + a * radius, y + b * radius]))}Z"`
      : `circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}"`;
    return `<${shape} fill="${look.ink(fill)}"${rim}${more}/>`;
  },
  words({ at: [[x, y]], text, colour, size, anchor, light }, look, more) {
    const place =
      anchor === "up"
        ? `transform="translate(${17 * look.scale},${y}) rotate(-90)" text-anchor="middle"`
        : `x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"`;
    const font = `font-size="${size * look.scale}" font-weight="${light ? 400 : 700}"`;
    return `<text ${place} dy="0.34em" ${font} fill="${look.ink(colour)}"${more}>${escaped(text)}</text>`;
  },
};

// Lines lie under dots, and dots under words. `look` has a `scale`, and the `ink` for a colour.
export function asSvg(marks, look) {
  const layers = { line: "", dot: "", words: "" };
  for (const mark of marks) {
    const faint = mark.opacity < 1 ? ` opacity="${mark.opacity.toFixed(2)}"` : "";
    layers[mark.kind] += AS_SVG[mark.kind](mark, look, faint);
  }
  return layers.line + layers.dot + layers.words;
}

export function placed(marks, [left, right], zoom = 1, prefix = "") {
  return marks.map((mark) => {
    const loose = mark.at.length - (mark.pinned ?? 0);
    const at = mark.at.map(([x, y], i) =>
      i < loose ? [left + x * (right - left), y > 0 ? y * zoom : y] : [x, y],
    );
    return { ...mark, at, slot: prefix, key: mark.key && prefix + mark.key };
  });
}

// `extra` has further marks for each panel's tree.
export function inSlots(panels, slots, extra = []) {
  if (!panels.length) return [];
  const tallest = panels.reduce((best, panel) => (panel.reach > best.reach ? panel : best));
  const marks = panels.flatMap((panel, i) => [
    ...placed(panel.marks, slots[i], 1, `${i}/`),
    ...placed([...panel.tree, ...(extra[i] ?? [])], slots[i], panel.reach / tallest.reach, `${i}/`),
  ]);
  return [...marks, ...tallest.axis];
}

// A mark that was there before slides from where it was; a new one fades in.
export function between(before, marks, share) {
  return marks.map((mark) => {
    if (!mark.key) return mark;
    const old = before.get(mark.key);
    if (!old) return { ...mark, opacity: share };
    const at = mark.at.map(([x, y], i) => {
      const [a, b] = old.at[Math.min(i, old.at.length - 1)];
      return [a + (x - a) * share, b + (y - b) * share];
    });
    return { ...mark, at, opacity: share + (1 - share) * (old.opacity ?? 1) };
  });
}

export function distanceTo({ at }, [x, y]) {
  let nearest = Infinity;
  at.forEach(([a, b], i) => {
    const [c, d] = at[Math.max(0, i - 1)];
    const along = ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2 || 1);
    const share = Math.max(0, Math.min(1, along));
    nearest = Math.min(nearest, Math.hypot(a + share * (c - a) - x, b + share * (d - b) - y));
  });
  return nearest;
}
