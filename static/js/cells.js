// @ts-check
// Tab-separated text, as spreadsheets put it on the clipboard.

/**
 * @param {string} text
 * @returns {string[][]}
 */
export function parseCells(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  for (const [, quoted, plain, end] of lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/**
 * @param {string[][]} rows
 * @returns {string}
 */
export function formatCells(rows) {
  /** @param {string} cell */
  const quote = (cell) => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quote).join("\t") + "\n").join("");
}
