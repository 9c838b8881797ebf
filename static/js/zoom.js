// @ts-check

/** @typedef {{from: number, to: number}} Span */

const deepestZoom = 1e5;
const shortestSpan = 0.01;

/**
 * The span of time that the chart shows. The server draws each span; until its
 * frame arrives, the bars already drawn are stretched to fit.
 */
export class Zoom {
  /** Until the reader takes over, the server chooses the span: all of the plan, or the job that is found. */
  #led = true;

  /**
   * @param {HTMLElement} viewport
   * @param {() => void} onChange
   */
  constructor(viewport, onChange) {
    this.viewport = viewport;
    /** Null is the whole plan. @type {Span | null} */
    this.span = null;
    this.onChange = onChange;
    // A chart that is being touched must hold still.
    viewport.addEventListener("pointerdown", () => (this.#led = false), { capture: true });
  }

  /** What to ask the server for. @returns {Partial<Span>} */
  get wanted() {
    return this.#led ? {} : (this.span ?? { from: 0, to: 0 });
  }

  /** Lets the server choose the span again. */
  release() {
    this.#led = true;
  }

  /**
   * @param {number} factor above 1 zooms in
   * @param {number} [clientX] the point that stays, by default the middle
   */
  scale(factor, clientX) {
    const chart = this.#drawn();
    if (!chart) return;
    const { from, to } = this.span ?? { from: 0, to: chart.horizon };
    const x = clientX === undefined ? 0.5 : (clientX - this.viewport.getBoundingClientRect().left - chart.left) / chart.width;
    const share = Math.min(1, Math.max(0, x));
    const length = Math.max((to - from) / factor, chart.horizon / deepestZoom, shortestSpan);
    this.#show(from + share * (to - from - length), length, chart.horizon);
  }

  /** @param {number} pixels positive moves to later times */
  pan(pixels) {
    const chart = this.#drawn();
    if (!chart || !this.span) return;
    const length = this.span.to - this.span.from;
    this.#show(this.span.from + (pixels * length) / chart.width, length, chart.horizon);
  }

  fit() {
    this.#show(0, 0, 0);
  }

  /** Stretches the drawn bars to the span that is wanted. */
  preview() {
    const chart = this.#drawn();
    if (!chart) return;
    if (this.#led) this.span = chart.from > 0 || chart.to < chart.horizon ? { from: chart.from, to: chart.to } : null;
    if (this.span && this.span.to > chart.horizon) {
      // The plan has tightened past the span.
      this.#show(this.span.from, this.span.to - this.span.from, chart.horizon);
      return;
    }
    const { from, to } = this.span ?? { from: 0, to: chart.horizon };
    const stretch = (chart.to - chart.from) / (to - from);
    const shift = ((chart.from - from) / (to - from)) * chart.width - stretch * chart.left;
    this.viewport.querySelector(".bars")?.setAttribute("transform", `translate(${shift}) scale(${stretch} 1)`);
  }

  /**
   * @param {number} start
   * @param {number} length
   * @param {number} horizon
   */
  #show(start, length, horizon) {
    this.#led = false;
    const from = Math.max(0, Math.min(start, horizon - length));
    this.span = length < 0.999 * horizon ? { from, to: Math.min(horizon, from + length) } : null;
    this.preview();
    this.onChange();
  }

  #drawn() {
    const svg = this.viewport.querySelector(".gantt");
    if (!(svg instanceof SVGElement)) return null;
    const [from, to, horizon, left, right] = ["from", "to", "horizon", "left", "right"].map((name) => Number(svg.dataset[name]));
    return { from, to, horizon, left, width: right - left };
  }
}
