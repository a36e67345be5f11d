// Streamlit sends this with every picture, so all the rest is in one script that is fetched once.

const loading = import(new URL("SCRIPT", location.origin));

export default function ({ parentElement, data, setTriggerValue }) {
  loading.then(({ mount }) => mount(parentElement, JSON.parse(new TextDecoder().decode(data)), setTriggerValue));
  return () => loading.then(({ unmount }) => unmount(parentElement));
}
