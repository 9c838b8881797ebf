// @ts-check
// The run page: tells the server how the reader looks at the run, and swaps in
// the parts that come back.
import { Details } from "./details.js";
import { around, element } from "./dom.js";
import { listenForFilter } from "./filter.js";
import { listenForGestures } from "./gestures.js";
import { follow } from "./socket.js";
import { Zoom } from "./zoom.js";

const page = element("#run", HTMLElement);
const viewport = element("#viewport", HTMLElement);
const halves = element(".halves", HTMLElement);

let query = new URLSearchParams(location.search);
const details = new Details(viewport, element("#tip", HTMLElement));
const zoom = new Zoom(viewport, sendView);
const send = follow(page, () => {
  zoom.preview();
  details.show();
});

function sendView() {
  const cardPadding = 34;
  const plotColumn = parseFloat(getComputedStyle(halves).gridTemplateColumns);
  const view = new URLSearchParams(query);
  for (const [name, value] of Object.entries({ ...zoom.wanted, width: viewport.clientWidth, plot: plotColumn - cardPadding })) {
    view.set(name, String(value));
  }
  send(view.toString());
}

// The links that change the view work without scripts too.
page.addEventListener("click", (event) => {
  const link = around(event, 'a[href^="?"]');
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  query = new URLSearchParams(link.search);
  history.replaceState(null, "", link.search);
  if (link.hash === "#comment-form") element("#comment-entry textarea", HTMLElement).focus();
  sendView();
});
listenForFilter(zoom, (filtered) => {
  query = filtered;
  sendView();
});
listenForGestures(viewport, zoom, (tap) => details.choose(tap));
new ResizeObserver(sendView).observe(viewport);
