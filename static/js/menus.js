// @ts-check
// Closes an open menu on Escape, on a click elsewhere and on a choice.
import { around } from "./dom.js";

/** @param {Element | null} spared */
function closeMenus(spared) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (menu !== spared) menu.removeAttribute("open");
  }
}

document.addEventListener("click", (event) => closeMenus(around(event, "a") ? null : around(event, ".menu")));
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeMenus(null);
});
