// Keeps the address bar up to date, and tells the server of moves and of a narrow screen.
// st.query_params would add a history entry for every key press, and so break the Back button.

/** @import { PageData, Send } from "./types.js" */
import { cursor } from "./cursor.js";
import { explainTerms } from "./terms.js";

const phone = matchMedia("(max-width: 640px)");

export class Page {
  /** @param {PageData} data @param {Send} send */
  update(data, send) {
    if (location.search !== `?${data.query}`) {
      history.replaceState(history.state, "", `${location.pathname}?${data.query}`);
    }
    // The browser tests read these to tell when the page has settled.
    Object.assign(document.documentElement.dataset, { run: data.run, narrow: data.narrow, moveId: data.move_id });
    const reportWidth = () => phone.matches !== data.narrow && send("narrow", phone.matches ? "yes" : "no");
    phone.onchange = reportWidth;
    reportWidth();
    cursor.send = send;
    explainTerms();
  }

  remove() {}
}
