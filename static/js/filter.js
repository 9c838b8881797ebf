// @ts-check
// Applies the chart's filter as it is typed, and keeps it in the page's address.
import { element } from "./dom.js";

const typingPauseMs = 200;

/**
 * @param {import("./zoom.js").Zoom} zoom
 * @param {(query: URLSearchParams) => void} onChange
 */
export function listenForFilter(zoom, onChange) {
  const form = element("#filter", HTMLFormElement);
  const fields = [...form.querySelectorAll("input")].filter((field) => field.type !== "hidden");
  let pause = 0;

  /** @param {boolean} jump goes to the job that is found, or back to all of the plan */
  function apply(jump) {
    clearTimeout(pause);
    const query = new URLSearchParams(location.search);
    const sought = query.get("find");
    for (const field of fields) {
      const value = field.type === "checkbox" && !field.checked ? "" : field.value.trim();
      if (value) query.set(field.name, value);
      else query.delete(field.name);
    }
    for (const name of ["rows", "page", "from", "to"]) query.delete(name);
    if (query.get("find") !== sought || (jump && sought)) zoom.release();
    history.replaceState(null, "", `?${query}`);
    onChange(query);
  }

  form.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(apply, typingPauseMs, false);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    apply(true);
    document.querySelector(".bar.found")?.scrollIntoView({ block: "nearest" });
  });
  element("#clear-filter", HTMLElement).addEventListener("click", (event) => {
    event.preventDefault();
    event.stopPropagation();
    for (const field of fields) {
      if (field.type === "checkbox") field.checked = false;
      else field.value = "";
    }
    apply(false);
  });
}
