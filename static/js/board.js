// @ts-check
// The planning board: sends each edit with the reader's view, and swaps in the parts that come back.
import { Details } from "./details.js";
import { around, element, swapParts } from "./dom.js";
import { listenForDrags } from "./drag.js";
import { listenForFilter } from "./filter.js";
import { listenForGestures } from "./gestures.js";
import { Zoom } from "./zoom.js";

const page = element("#board", HTMLElement);
const viewport = element("#viewport", HTMLElement);
const offline = element("#offline", HTMLElement);

let query = new URLSearchParams(location.search);
const details = new Details(viewport, element("#tip", HTMLElement));
const zoom = new Zoom(viewport, redraw);

/** Requests go one at a time, so that an edit meets the draft that its planner saw. */
let queue = Promise.resolve(true);
let redrawWaits = false;

/**
 * @param {URLSearchParams} [edit]
 * @returns {Promise<boolean>} whether the server took it
 */
function request(edit) {
  return (queue = queue.then(async () => {
    const view = new URLSearchParams(query);
    for (const [name, value] of Object.entries({ ...zoom.wanted, width: viewport.clientWidth })) view.set(name, String(value));
    if (!edit) redrawWaits = false;
    page.classList.add("busy");
    const options = { method: edit ? "POST" : "GET", body: edit, headers: { "Flexshop-Parts": edit ? "edit" : "view" } };
    const response = await fetch(`${page.dataset.path}?${view}`, options).catch(() => null);
    offline.hidden = response !== null && response.status < 500;
    if (response && !response.redirected && (response.ok || response.status === 422)) await show(await response.text());
    else if (offline.hidden) location.reload();
    page.classList.remove("busy");
    return response?.ok ?? false;
  }));
}

/** @param {string} parts */
async function show(parts) {
  const focused = document.activeElement?.id;
  const opened = [...page.querySelectorAll("details[open]")].map(({ id }) => id);
  await swapParts(page, parts);
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  if (focused && document.activeElement === document.body) (document.getElementById(focused) ?? viewport).focus({ preventScroll: true });
  viewport.querySelector(`[data-task="${Number(query.get("about")) - 1}"]`)?.classList.add("picked");
  zoom.preview();
  details.show();
}

function redraw() {
  if (!redrawWaits) void request();
  redrawWaits = true;
}

/** @param {number} task */
function choose(task) {
  query.set("about", String(task + 1));
  history.replaceState(null, "", `?${query}`);
}

/** @param {number} task */
function pick(task) {
  choose(task);
  redraw();
}

page.addEventListener("submit", async (event) => {
  const form = around(event, "form[data-edit]");
  if (!(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  const fields = [...new FormData(form, event.submitter)].map(([name, value]) => [name, String(value)]);
  const fold = form.closest("details")?.id;
  if (!(await request(new URLSearchParams(fields))) || !fold) return;
  element(`#${fold}`, HTMLDetailsElement).open = false;
  element(`#${fold} summary`, HTMLElement).focus({ preventScroll: true });
});

page.addEventListener("click", (event) => {
  const link = around(event, 'a[href^="?"]');
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  query = new URLSearchParams(link.search);
  history.replaceState(null, "", link.search);
  redraw();
});

// A key presses the button that names it. Plain keys count only on the chart.
document.addEventListener("keydown", (event) => {
  const command = event.ctrlKey || event.metaKey;
  if (event.altKey || (command ? around(event, "input, select, textarea") : event.target !== viewport)) return;
  const key = `${command ? "Control+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key.length === 1 ? event.key.toLowerCase() : event.key}`;
  if (!page.querySelector(`[data-key~="${CSS.escape(key)}"]`)) return;
  event.preventDefault();
  event.stopPropagation();
  // The button of the frame still on its way has the right times.
  void queue.then(() => /** @type {HTMLElement | null} */ (page.querySelector(`[data-key~="${CSS.escape(key)}"]`))?.click());
}, { capture: true });

listenForDrags(viewport, (page.dataset.steps ?? "1").split(" ").map(Number), {
  pick,
  drop({ task, lane, start }) {
    choose(task);
    const revision = element("#board-heading", HTMLElement).dataset.revision ?? "";
    return request(new URLSearchParams({ kind: "move", revision, task: String(task), lane: String(lane), at: start.toFixed(6) }));
  },
});
listenForFilter(zoom, (filtered) => {
  query = filtered;
  redraw();
});
listenForGestures(viewport, zoom, (tap) => {
  const task = document.elementFromPoint(tap.x, tap.y)?.closest("[data-task]")?.getAttribute("data-task");
  if (task) pick(Number(task));
});
new ResizeObserver(redraw).observe(viewport);
