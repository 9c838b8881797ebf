// @ts-check
// Drags a bar to another time or machine. The server decides where it lands.
import { around } from "./dom.js";

/** @typedef {{task: number, lane: number, start: number}} Drop */

/** A pointer that moves less than this many pixels is tapping. */
const tapSlack = 5;
/** A bar's start clings to an edge of other work within this many pixels. */
const cling = 7;

/**
 * @param {HTMLElement} viewport
 * @param {number[]} steps round times, the finest first
 * @param {{pick(task: number): void, drop(drop: Drop): Promise<boolean>}} board drop tells whether the move was made
 */
export function listenForDrags(viewport, steps, board) {
  // A finger on any other bar pans the chart or scrolls the page.
  viewport.addEventListener("touchstart", (event) => {
    if (around(event, ".bar.picked")) event.preventDefault();
  }, { passive: false });

  viewport.addEventListener("pointerdown", (down) => {
    const bar = around(down, down.pointerType === "touch" ? ".bar.picked[data-eligible]" : ".bar[data-eligible]");
    if (!(bar instanceof SVGGElement) || down.button !== 0 || !down.isPrimary) return;
    down.stopImmediatePropagation();
    viewport.setPointerCapture(down.pointerId);
    const task = Number(bar.dataset.task);
    const listening = new AbortController();
    const { signal } = listening;
    /** @type {Drag | undefined} */
    let drag;
    const cancel = () => {
      listening.abort();
      drag?.end(false);
    };
    viewport.addEventListener("pointermove", (move) => {
      if (Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) >= tapSlack) drag ??= new Drag(bar, down, steps);
      drag?.follow(move);
    }, { signal });
    viewport.addEventListener("pointerup", async () => {
      listening.abort();
      if (!drag) return board.pick(task);
      drag.end(drag.lane !== null && (await board.drop({ task, lane: drag.lane, start: drag.start })));
    }, { signal });
    viewport.addEventListener("pointercancel", cancel, { signal });
    addEventListener("keydown", (key) => key.key === "Escape" && cancel(), { signal });
  }, { capture: true });
}

/** One bar on its way, drawn as a ghost. */
class Drag {
  /** The row under the pointer. @type {number | null} */
  lane = null;

  /**
   * @param {SVGGElement} bar
   * @param {PointerEvent} down
   * @param {number[]} steps
   */
  constructor(bar, down, steps) {
    this.chart = /** @type {SVGSVGElement} */ (bar.closest(".gantt"));
    const [from, to, left, right] = ["from", "to", "left", "right"].map((name) => Number(this.chart.dataset[name]));
    this.perPixel = (to - from) / (right - left);
    /** @param {number} time */
    this.xOf = (time) => left + (time - from) / this.perPixel;
    this.step = steps.findLast((step) => step <= 4 * this.perPixel) ?? steps[0];
    this.grabbed = this.#point(down);
    this.start = this.origin = Number(bar.dataset.start);
    this.box = bar.getBBox();
    this.bar = bar;

    const eligible = bar.dataset.eligible?.split(" ") ?? [];
    this.lanes = [...this.chart.querySelectorAll(".lane")].filter((lane) => lane instanceof SVGRectElement);
    for (const lane of this.lanes) lane.classList.toggle("eligible", eligible.includes(lane.dataset.lane ?? ""));
    this.ghost = document.createElementNS("http://www.w3.org/2000/svg", "rect");
    this.ghost.classList.add("ghost");
    this.#set({ width: Math.max(3, (Number(bar.dataset.end) - this.origin) / this.perPixel), height: this.box.height, rx: 3 });
    this.chart.append(this.ghost);
  }

  /** @param {PointerEvent} event */
  follow(event) {
    const point = this.#point(event);
    const lane = this.lanes.find(({ y, height }) => point.y >= y.baseVal.value && point.y < y.baseVal.value + height.baseVal.value);
    for (const other of this.lanes) other.classList.toggle("target", other === lane);
    this.lane = lane ? Number(lane.dataset.lane) : null;
    this.ghost.classList.toggle("astray", !lane?.classList.contains("eligible"));
    const y = lane ? lane.y.baseVal.value + (lane.height.baseVal.value - this.box.height) / 2 : point.y - this.box.height / 2;
    this.start = this.#snap(Math.max(0, this.origin + (point.x - this.grabbed.x) * this.perPixel), y);
    this.#set({ x: this.xOf(this.start), y });
  }

  /** @param {boolean} moved false sends the ghost back to its bar */
  end(moved) {
    for (const lane of this.lanes) lane.classList.remove("eligible", "target");
    if (moved) return this.ghost.remove();
    this.ghost.classList.add("returning");
    this.#set({ x: this.xOf(this.origin), y: this.box.y });
    setTimeout(() => this.ghost.remove(), 220);
  }

  /**
   * @param {number} time
   * @param {number} y of the ghost
   */
  #snap(time, y) {
    const edges = [this.origin];
    for (const other of this.chart.querySelectorAll(".bar[data-start]")) {
      if (!(other instanceof SVGGElement) || other === this.bar) continue;
      const [start, end] = [Number(other.dataset.start), Number(other.dataset.end)];
      const near = Math.min(Math.abs(start - time), Math.abs(end - time)) < cling * this.perPixel;
      if (near && (other.dataset.job === this.bar.dataset.job || Math.abs(other.getBBox().y - y) < this.box.height / 2)) edges.push(start, end);
    }
    const [nearest] = edges.sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
    return Math.abs(nearest - time) < cling * this.perPixel ? nearest : Math.round(time / this.step) * this.step;
  }

  /** @param {PointerEvent} event */
  #point(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.chart.getScreenCTM()?.inverse());
  }

  /** @param {Record<string, number>} attributes */
  #set(attributes) {
    for (const [name, value] of Object.entries(attributes)) this.ghost.setAttribute(name, String(value));
  }
}
