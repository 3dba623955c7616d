import writeXlsxFile from 'write-excel-file/node';

/** A workbook, from a writer that shares nothing with the product's reader. A cell is text, a number or `[number or date, format]`. */
export function workbook(rows, options = {}) {
  const cell = (given) =>
    Array.isArray(given) ? { value: given[0], format: given[1] } : given === '' ? null : { value: given };
  return writeXlsxFile(
    rows.map((row) => row.map(cell)),
    options,
  ).toBuffer();
}
