/** A table's lines for a terminal. The first `textColumns` are set to the left, and the numbers after them to the right. */
export function aligned(rows: string[][], textColumns = 1): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  '));
}
