// @ts-check
// Searches and ticks a study's instances, counts its runs, and uploads files as soon as they are chosen.
import { element } from "./dom.js";

const form = element("#study-form", HTMLFormElement);
const find = element("#find", HTMLInputElement);
const all = element("#all", HTMLInputElement);

/** @param {string} selector */
const inputs = (selector) => [...form.querySelectorAll("input")].filter((input) => input.matches(selector));
/** @param {string} name */
const field = (name) => element(`#study-form [name="${name}"]`, HTMLInputElement);
/**
 * @param {number} n
 * @param {string} noun
 */
const plural = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

const instances = inputs('[name="instance"]');
/** @param {HTMLInputElement} box */
const found = (box) => (box.dataset.name ?? "").toLowerCase().includes(find.value.trim().toLowerCase());

function showFound() {
  for (const box of instances) box.closest("label")?.toggleAttribute("hidden", !found(box));
  const shown = instances.filter(found);
  const ticked = shown.filter((box) => box.checked).length;
  all.checked = ticked > 0 && ticked === shown.length;
  all.indeterminate = ticked > 0 && ticked < shown.length;
  element("#none-found", HTMLElement).hidden = shown.length > 0 || instances.length === 0;
}

function showTotal() {
  const combinations = inputs(".sweep").reduce((product, { value }) => product * (value.match(/[^\s,]+/g)?.length ?? 1), 1);
  const variants = inputs('[name="algorithm"]:checked').reduce((sum, box) => sum + (box.dataset.kind === "genetic" ? combinations : 1), 0);
  const largeFrom = Number(field("large_from").value || field("large_from").placeholder);
  const [runs, largeRuns] = [field("runs").value, field("large_runs").value];
  const chosen = instances.filter((box) => box.checked);
  const total = variants * chosen.reduce((sum, box) => sum + Number((Number(box.dataset.operations) >= largeFrom && largeRuns) || runs), 0);
  const parts = `${plural(variants, "algorithm")} on ${plural(chosen.length, "instance")}`;
  element("#total", HTMLOutputElement).value = Number.isInteger(total) && total > 0 ? `${plural(total, "run")}: ${parts}` : parts;
}

function show() {
  showFound();
  showTotal();
}

all.addEventListener("input", () => {
  for (const box of instances.filter(found)) box.checked = all.checked;
});
form.addEventListener("input", show);

for (const chooser of inputs('[type="file"]')) {
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) form.requestSubmit(element("#send", HTMLButtonElement));
  });
}
addEventListener("pageshow", () => {
  // After Back, choosing the same files again must count as a change.
  for (const chooser of inputs('[type="file"]')) chooser.value = "";
  show();
});
// The answer to a form has no address of its own to come back to.
history.replaceState(null, "", "/studies/new");
show();
