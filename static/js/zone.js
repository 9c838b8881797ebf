// @ts-check
// Tells the server the browser's time zone, the likeliest one for a file's dates.
import { element } from "./dom.js";

element('[name="time_zone"]', HTMLInputElement).value = Intl.DateTimeFormat().resolvedOptions().timeZone;
