// @ts-check

/**
 * Returns an element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function element(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * Returns the nearest match of a selector around an event's target.
 * @param {Event} event
 * @param {string} selector
 * @returns {Element | null}
 */
export function around(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @typedef {{swap(context: {text: string, swap: string, target: Element, sourceElement: Element}): Promise<void>}} Htmx */

/**
 * Puts each part of some HTML in the place of the element with its id.
 * @param {Element} page
 * @param {string} text
 */
export function swapParts(page, text) {
  return /** @type {Htmx} */ (Reflect.get(window, "htmx")).swap({ text, swap: "none", target: page, sourceElement: page });
}
