// @ts-check

/** Shows the details of a bar, and lights up the route of its job. */
export class Details {
  /** The task that a tap or a click has chosen. @type {string | null} */
  #chosen = null;
  /** Where the mouse is over the chart. @type {{x: number, y: number} | null} */
  #mouse = null;

  /**
   * @param {HTMLElement} viewport
   * @param {HTMLElement} tip
   */
  constructor(viewport, tip) {
    this.viewport = viewport;
    this.tip = tip;
    viewport.addEventListener("pointermove", (event) => this.#hover(event.pointerType === "mouse" && event.buttons === 0 ? event : null));
    viewport.addEventListener("pointerleave", () => this.#hover(null));
    addEventListener("scroll", () => this.show(), { passive: true });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.choose(null);
    });
  }

  /** @param {{x: number, y: number} | null} point null lets go of the chosen task */
  choose(point) {
    const task = barAt(point)?.getAttribute("data-task") ?? null;
    this.#chosen = task === this.#chosen ? null : task;
    this.show();
  }

  /** Marks the chart, which is needed again after each frame. */
  show() {
    const bar = barAt(this.#mouse) ?? this.viewport.querySelector(`[data-task="${this.#chosen}"]`);
    const job = bar?.getAttribute("data-job") ?? null;
    for (const lit of this.viewport.querySelectorAll(".lit")) lit.classList.remove("lit", "chosen");
    for (const sibling of this.viewport.querySelectorAll(`[data-job="${job}"]`)) {
      sibling.classList.add("lit");
      sibling.classList.toggle("chosen", sibling === bar);
    }
    this.viewport.classList.toggle("following", job !== null);
    this.tip.hidden = bar === null;
    if (bar) this.#placeTip(bar);
  }

  /** @param {{x: number, y: number} | null} point */
  #hover(point) {
    this.#mouse = point;
    this.show();
  }

  /** @param {Element} bar */
  #placeTip(bar) {
    // The title serves readers without scripts, and would be a second tooltip here.
    const title = bar.querySelector("title");
    if (title) bar.setAttribute("aria-label", title.textContent ?? "");
    title?.remove();
    this.tip.textContent = bar.getAttribute("aria-label");
    const gap = 8;
    const box = bar.getBoundingClientRect();
    const left = box.left + (box.width - this.tip.offsetWidth) / 2;
    const above = box.top - this.tip.offsetHeight - gap;
    this.tip.style.left = `${Math.max(gap, Math.min(left, document.documentElement.clientWidth - this.tip.offsetWidth - gap))}px`;
    this.tip.style.top = `${above > 0 ? above : box.bottom + gap}px`;
  }
}

/** @param {{x: number, y: number} | null} point */
function barAt(point) {
  return point && (document.elementFromPoint(point.x, point.y)?.closest(".bar") ?? null);
}
