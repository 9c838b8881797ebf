// @ts-check
// Uploads files as soon as they are chosen, or dropped anywhere on the page.
import { element } from "./dom.js";
import "./zone.js";

const form = element("#upload", HTMLFormElement);
const input = element("#upload-files", HTMLInputElement);

// A reload of the report on an upload must not add its good files again.
if (location.href === form.action || location.pathname.startsWith("/imports/")) history.replaceState(null, "", form.dataset.page);

input.addEventListener("change", () => {
  if (input.files?.length) form.requestSubmit();
});
// After Back, choosing the same file again must count as a change.
addEventListener("pageshow", () => form.reset());

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  input.files = event.dataTransfer.files;
  form.requestSubmit();
});
