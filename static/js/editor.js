// @ts-check
// Shows the editor's text as cells, and writes them back to it on Save.
import { formatCells, parseCells } from "./cells.js";
import { around, element } from "./dom.js";
import { Sheet } from "./sheet.js";

const form = element("#editor", HTMLFormElement);
const text = element("[name=grid]", HTMLTextAreaElement);
const described = element("[name=described]", HTMLInputElement);
const container = element("#grid", HTMLElement);
const sheet = new Sheet(parseCells(text.value), described.checked);
let unsaved = form.querySelector(".notice") !== null;

/**
 * @param {string} tag
 * @param {...(Node | string)} children
 */
function create(tag, ...children) {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

/**
 * @param {string} symbol
 * @param {string} title
 * @param {() => void} change
 */
function button(symbol, title, change) {
  const created = Object.assign(create("button", symbol), { type: "button", title, ariaLabel: title, tabIndex: -1 });
  created.addEventListener("click", () => edit(change));
  return created;
}

/**
 * @param {number} row
 * @param {number} column
 */
function cell(row, column) {
  const input = document.createElement("input");
  const isLabel = column < sheet.labels;
  input.value = sheet.rows[row][column];
  input.ariaLabel = row === 0 ? `Heading ${column + 1}` : `Row ${row}, ${sheet.rows[0][column]}`;
  input.readOnly = row === 0 && isLabel;
  input.classList.toggle("label", isLabel);
  if (row > 0 && !isLabel) input.inputMode = "decimal";
  Object.assign(input.dataset, { row, column });
  return create(row === 0 ? "th" : "td", input);
}

function draw() {
  const [header, ...body] = sheet.rows.map((row, r) => {
    const tools = r === 0 ? [] : [
      button("+", `Add an operation after row ${r}`, () => sheet.insertRow(r + 1)),
      button("×", `Remove row ${r}`, () => sheet.removeRow(r)),
    ];
    return create("tr", create(r === 0 ? "td" : "th", r === 0 ? "" : String(r)), ...row.map((_, c) => cell(r, c)), create("td", ...tools));
  });
  const removers = sheet.rows[0].map((name, c) =>
    create("td", c < sheet.labels ? "" : button("×", `Remove machine ${name}`, () => sheet.removeColumn(c))));
  const footer = create("tr", create("td"), ...removers, create("td"));
  container.replaceChildren(create("table", create("thead", header), create("tbody", ...body), create("tfoot", footer)));
  described.checked = sheet.described;
}

/** @param {() => void} change */
function edit(change) {
  change();
  unsaved = true;
  draw();
}

/**
 * @param {number} row
 * @param {number} column
 */
function focus(row, column) {
  const input = container.querySelector(`[data-row="${row}"][data-column="${column}"]`);
  if (!(input instanceof HTMLInputElement)) return;
  input.focus();
  input.select();
}

/**
 * Listens for an event on any cell.
 * @template {keyof HTMLElementEventMap} Name
 * @param {Name} name
 * @param {(event: HTMLElementEventMap[Name], row: number, column: number, input: HTMLInputElement) => void} listener
 */
function onCell(name, listener) {
  container.addEventListener(name, (event) => {
    const input = around(event, "input");
    if (input instanceof HTMLInputElement) listener(event, Number(input.dataset.row), Number(input.dataset.column), input);
  });
}

onCell("input", (_, row, column, input) => (sheet.rows[row][column] = input.value));
onCell("paste", (event, row, column) => {
  const pasted = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\n]/.test(pasted.trimEnd())) return;
  event.preventDefault();
  edit(() => sheet.paste(row, column, parseCells(pasted)));
  focus(row, column);
});
onCell("keydown", (event, row, column) => {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (step === undefined || event.isComposing) return;
  event.preventDefault();
  if (event.key === "Enter" && row === sheet.rows.length - 1) edit(() => sheet.insertRow(row + 1));
  focus(row + step, column);
});

element("#add-row", HTMLElement).addEventListener("click", () => {
  edit(() => sheet.insertRow(sheet.rows.length));
  focus(sheet.rows.length - 1, 0);
});
element("#add-column", HTMLElement).addEventListener("click", () => {
  edit(() => sheet.addColumn());
  focus(0, sheet.width - 1);
});
described.addEventListener("change", () => edit(() => sheet.setDescribed(described.checked)));
form.addEventListener("input", () => (unsaved = true));
form.addEventListener("submit", () => {
  text.value = formatCells(sheet.rows);
  unsaved = false;
});
addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

text.hidden = true;
container.hidden = false;
draw();
