// Keeps the address bar up to date, and tells the server when the screen is a narrow one.
// st.query_params would add a history entry for every key press, and so break the Back button.

export default function ({ data: bytes, setTriggerValue }) {
  const data = JSON.parse(new TextDecoder().decode(bytes));
  if (location.search !== `?${data.query}`) {
    history.replaceState(history.state, "", `${location.pathname}?${data.query}`);
  }
  Object.assign(document.documentElement.dataset, { run: data.run, narrow: data.narrow });
  const phone = matchMedia("(max-width: 640px)");
  const tell = () => phone.matches !== data.narrow && setTriggerValue("narrow", phone.matches ? "yes" : "no");
  window.explorerPhone ??= phone;
  window.explorerPhone.onchange = tell;
  tell();
}
