// @ts-check
// Zooms and pans the chart by mouse, touch and keyboard.
import { around } from "./dom.js";

/** @typedef {import("./zoom.js").Zoom} Zoom */

const zoomStep = 1.6;
/** A pointer that moves less than this many pixels is tapping. */
const tapSlack = 5;

/**
 * @param {HTMLElement} viewport
 * @param {Zoom} zoom
 * @param {(event: PointerEvent) => void} onTap
 */
export function listenForGestures(viewport, zoom, onTap) {
  listenForPointers(viewport, zoom, onTap);
  viewport.addEventListener("wheel", (event) => {
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || event.metaKey) zoom.scale(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100), event.clientX);
    else if (sideways) zoom.pan(event.deltaX || event.deltaY);
    else return;
    event.preventDefault();
  }, { passive: false });

  /** @type {Record<string, () => void>} */
  const commands = {
    in: () => zoom.scale(zoomStep),
    out: () => zoom.scale(1 / zoomStep),
    fit: () => zoom.fit(),
    earlier: () => zoom.pan(-viewport.clientWidth / 8),
    later: () => zoom.pan(viewport.clientWidth / 8),
  };
  /** @type {Record<string, string>} */
  const keys = { "+": "in", "=": "in", "-": "out", 0: "fit", ArrowLeft: "earlier", ArrowRight: "later" };
  viewport.addEventListener("keydown", (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    commands[keys[event.key]]();
  });
  document.addEventListener("click", (event) => commands[around(event, "[data-zoom]")?.getAttribute("data-zoom") ?? ""]?.());
}

/**
 * @param {HTMLElement} viewport
 * @param {Zoom} zoom
 * @param {(event: PointerEvent) => void} onTap
 */
function listenForPointers(viewport, zoom, onTap) {
  /** The x of each pointer that is down. @type {Map<number, number>} */
  const pointers = new Map();
  let travelled = 0;

  viewport.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || around(event, "a")) return;
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, event.clientX);
    // The bar under the pointer is replaced by the next frame.
    viewport.setPointerCapture(event.pointerId);
  });
  viewport.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (before === undefined) return;
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    pointers.set(event.pointerId, event.clientX);
    travelled += Math.abs(event.clientX - before);
    const closestPinch = 20;
    /** @param {number} distance */
    const spread = (distance) => Math.max(closestPinch, Math.abs(distance));
    if (other === undefined) zoom.pan(before - event.clientX);
    else zoom.scale(spread(event.clientX - other) / spread(before - other), other);
  });
  viewport.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < tapSlack) onTap(event);
  });
  viewport.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}
