// @ts-check
// The current plan's screens: the server sends one again when it changes.
import { around, element } from "./dom.js";
import { follow } from "./socket.js";

const page = element("#plan", HTMLElement);
const view = new URLSearchParams(location.search);
view.set("screen", page.dataset.screen ?? "");
follow(page)(view.toString());

page.addEventListener("click", (event) => {
  if (around(event, "#print-codes")) window.print();
  if (!around(event, "#fullscreen")) return;
  void document.documentElement.requestFullscreen?.();
  // Only secure pages may keep a screen awake.
  void navigator.wakeLock?.request().catch(() => {});
});
