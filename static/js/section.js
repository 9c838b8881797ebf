// @ts-check
// Warns before a section's unsaved work is left behind.

const form = /** @type {HTMLFormElement} */ (document.getElementById("section"));
const state = /** @type {HTMLElement} */ (document.getElementById("state"));
let unsaved = form.hasAttribute("data-unsaved");

form.addEventListener("input", () => {
  unsaved = true;
  state.textContent = "Not saved yet";
});
form.addEventListener("submit", () => (unsaved = false));
document.getElementById("cancel")?.addEventListener("click", () => (unsaved = false));
window.addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});
