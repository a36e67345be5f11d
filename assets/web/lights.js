// Pointing at an ancestor lights it in every picture of the same ARG.

export const lightable = new Set();

// `stretches` are where it is along the chromosome. With no node, the light goes out.
export function light(source, node, stretches) {
  for (const picture of lightable) {
    if (picture.data?.arg === source.data.arg) picture.light(node ?? null, stretches ?? []);
  }
}
