// @ts-check

const descriptionColumn = 2;

/** The cells of the grid editor. Row 0 is the header. */
export class Sheet {
  /**
   * @param {string[][]} rows
   * @param {boolean} described whether the third column holds descriptions
   */
  constructor(rows, described) {
    this.rows = rows;
    this.described = described;
    /** Descriptions wait here while their column is off. @type {WeakMap<string[], string>} */
    this.hiddenDescriptions = new WeakMap();
    this.#grow(2, Math.max(this.labels + 1, ...rows.map((row) => row.length)));
  }

  /** The number of columns before the machines. */
  get labels() {
    return descriptionColumn + Number(this.described);
  }

  get width() {
    return this.rows[0].length;
  }

  /** @param {boolean} described */
  setDescribed(described) {
    if (described === this.described) return;
    this.described = described;
    for (const row of this.rows) {
      if (described) row.splice(descriptionColumn, 0, this.hiddenDescriptions.get(row) ?? "");
      else this.hiddenDescriptions.set(row, row.splice(descriptionColumn, 1)[0]);
    }
    if (described) this.rows[0][descriptionColumn] = "Description";
  }

  /**
   * Adds an operation to the job of the row above it.
   * @param {number} index
   */
  insertRow(index) {
    const row = Array.from({ length: this.width }, () => "");
    if (index > 1) {
      row[0] = this.rows[index - 1][0];
      const numbers = this.rows.filter((other) => other[0] === row[0]).map((other) => Number(other[1]) || 0);
      if (row[0] !== "") row[1] = String(Math.max(...numbers) + 1);
    }
    this.rows.splice(index, 0, row);
  }

  /** @param {number} index */
  removeRow(index) {
    this.rows.splice(index, 1);
    this.#grow(2, this.width);
  }

  addColumn() {
    this.#grow(0, this.width + 1);
  }

  /** @param {number} index */
  removeColumn(index) {
    for (const row of this.rows) row.splice(index, 1);
    this.#grow(0, this.labels + 1);
  }

  /**
   * Pastes cells. A whole table with its header, pasted into the first cell,
   * replaces the grid. Operations pasted onto the header go below it.
   * @param {number} top
   * @param {number} left
   * @param {string[][]} cells
   */
  paste(top, left, cells) {
    if (left === 0 && top === 0 && isOperation(cells[0])) top = 1;
    if (left === 0 && top <= 1 && (top === 0 || isHeader(cells[0]))) {
      this.described = cells.slice(1).some((row) => isText(row[descriptionColumn] ?? ""));
      this.rows = [[]];
      top = 0;
    }
    this.#grow(Math.max(2, top + cells.length), Math.max(this.labels + 1, ...cells.map((row) => left + row.length)));
    cells.forEach((row, r) => this.rows[top + r].splice(left, row.length, ...row));
  }

  /**
   * @param {number} height
   * @param {number} width
   */
  #grow(height, width) {
    while (this.rows.length < height) this.rows.push([]);
    const header = this.rows[0];
    for (let number = 1; header.length < width; number++) {
      if (!header.includes(`M${number}`)) header.push(`M${number}`);
    }
    for (const row of this.rows) {
      while (row.length < header.length) row.push("");
    }
  }
}

/** @param {string} cell */
function isText(cell) {
  return /\p{L}.|.\p{L}/u.test(cell.trim());
}

/** @param {string[]} row */
function isHeader(row) {
  const machines = row.slice(descriptionColumn);
  return machines.length > 0 && (/^jobs?$/i.test(row[0].trim()) || machines.every((cell) => /\p{L}/u.test(cell)));
}

/** @param {string[]} row */
function isOperation(row) {
  return !isHeader(row) && /\d/.test(row[1] ?? "");
}
