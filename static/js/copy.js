// @ts-check
// Copy buttons beside a link or a token.
import { around } from "./dom.js";

const confirmationMs = 2000;

document.addEventListener("click", async (event) => {
  const button = around(event, "[data-copy]");
  const field = button?.parentElement?.querySelector("input");
  if (!button || !field) return;
  field.select();
  // Plain HTTP on a network has no clipboard object.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else document.execCommand("copy");
  button.textContent = "Copied";
  // Another link may be copied next, and then this one is no longer on the clipboard.
  setTimeout(() => (button.textContent = "Copy"), confirmationMs);
});
