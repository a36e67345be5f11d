// Streamlit sends this with every picture, so all the rest is in modules that are fetched once.
// The address is relative to the page, so that it holds behind a path prefix.

/** @type {Promise<typeof import("./parts.js")>} */
const loading = import(new URL("SCRIPTS_FOLDER/parts.js", document.baseURI).href);

/** @param {{ parentElement: Element, data: Uint8Array, setTriggerValue: import("./types.js").Send }} _ */
export default function ({ parentElement, data, setTriggerValue }) {
  loading.then(
    ({ mount }) => mount(parentElement, JSON.parse(new TextDecoder().decode(data)), setTriggerValue),
    () => parentElement.replaceChildren("This picture's scripts could not be loaded. Reload the page."),
  );
  return () => loading.then(({ unmount }) => unmount(parentElement), () => {});
}
