// @ts-check
// Keeps the preview steady while htmx refreshes it, and leads to the control that a question is about.
import { around } from "./dom.js";

/** @typedef {(element: Element, change: {attrName: string, newValue: string | null}) => boolean} MorphHook */
/** @type {{registerExtension(name: string, hooks: Record<string, MorphHook>): void}} */
const htmx = Reflect.get(window, "htmx");

// The server does not know that "More" was opened, and htmx tells only extensions of a morph.
htmx.registerExtension("keep-open", {
  htmx_before_morph_attr: (_, { attrName, newValue }) => attrName !== "open" || newValue !== null,
});

document.addEventListener("click", (event) => {
  const link = around(event, 'a[href^="#choice-"]');
  const target = link instanceof HTMLAnchorElement && document.getElementById(link.hash.slice(1));
  if (!target) return;
  event.preventDefault();
  const control = target.querySelector(target.id === "choice-sheets" ? "input" : "select") ?? target;
  control.scrollIntoView({ block: "center" });
  control.focus();
});
