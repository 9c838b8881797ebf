// @ts-check
// Leaves a menu or a table that the reader has opened as it is when a study's parts are refreshed.

export {};

/** @type {{config: {morphIgnore: string[]}}} */
const htmx = Reflect.get(window, "htmx");
htmx.config.morphIgnore.push("open");
