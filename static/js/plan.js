// @ts-check
// The current plan's screens: the server sends one again when it changes.
import { around, element } from "./dom.js";
import { follow } from "./socket.js";

const page = element("#plan", HTMLElement);
const view = new URLSearchParams(location.search);
view.set("screen", page.dataset.screen ?? "");
const send = follow(page);
send(view.toString());

// A large shop's wall shows its groups of machines in turn.
const turnMs = 15_000;
let turn = 0;
setInterval(() => {
  if (view.has("group") || !document.querySelector("#groups")) return;
  view.set("turn", String(++turn));
  send(view.toString());
}, turnMs);

page.addEventListener("click", (event) => {
  if (around(event, "#print-codes")) window.print();
  if (!around(event, "#fullscreen")) return;
  void document.documentElement.requestFullscreen?.();
  // Only secure pages may keep a screen awake.
  void navigator.wakeLock?.request().catch(() => {});
});
