// @ts-check
// A run's print layout: opens the browser's dialog on arrival, and on request.
import { element } from "./dom.js";

element("#print", HTMLButtonElement).addEventListener("click", () => print());
addEventListener("load", () => print());
