// A table as people and their spreadsheets save it. Each form starts from the rows of a clean file.
import iconv from 'iconv-lite';
import { workbook } from './workbook.ts';

const joined = (rows, separator = ',', ending = '\n') =>
  rows
    .map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator) + ending)
    .join('');

/** Changes the cells under the header. A setting's row says what its value is. */
const cells = ([header, ...rows], change) => [
  header,
  ...rows.map((row) =>
    row.map((cell, index) => (cell === '' ? '' : change(cell, header[index] === 'value' ? row[0] : header[index]))),
  ),
];

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const MONEY = /^(rate|appointment_rate|amount|gross|withheld|w4_credits|w4_extra|treaty_limit)$/;
const FIXED_CODE =
  /^(id|ssn|routing|bank_routing|fund|gtn|code|home_department|title|leave_action|zip|FUND_CODE|POSITION_NBR)$/;
const isMoney = (cell, name) => MONEY.test(name) && /^\d+(\.\d\d)?$/.test(cell);
const dollars = (cell) => `$${Number(cell).toLocaleString('en-US', { minimumFractionDigits: 2 })}`;

function typed(cell, name) {
  if (DATE.test(cell)) return [new Date(cell), 'm/d/yyyy'];
  if (isMoney(cell, name)) return [Number(cell), '$#,##0.00'];
  return /^\d+(\.\d+)?$/.test(cell) && (FIXED_CODE.test(name) || !/^0\d/.test(cell)) ? Number(cell) : cell;
}

export const FORMS = {
  'UTF-8 with a mark': (rows) => `\ufeff${joined(rows)}`,
  'UTF-16 with a mark, and tabs': (rows) => iconv.encode(joined(rows, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16 without a mark': (rows) => iconv.encode(joined(rows), 'utf-16be'),
  'Windows-1252 and CRLF': (rows) => iconv.encode(joined(rows, ',', '\r\n'), 'windows-1252'),
  'semicolons and decimal commas': (rows) =>
    `sep=;\n${joined(
      cells(rows, (cell) => cell.replace(/^(\d+)\.(\d+)$/, '$1,$2')),
      ';',
    )}`,
  'bare CR, and none at the end': (rows) => joined(rows, ',', '\r').trimEnd(),
  'headings as words in another case': ([header, ...rows]) =>
    joined([
      header.map((name) => (/[a-z]/.test(name) ? name.toUpperCase() : name.toLowerCase()).replaceAll('_', ' ')),
      ...rows,
    ]),
  'a title row': (rows) => `Prepared for payroll, June\n\n${joined(rows)}`,
  'empty rows': (rows) => joined(rows, ',', '\n,,,\n\n'),
  'padded cells': (rows) => joined(rows.map((row) => row.map((cell) => (cell.includes(',') ? cell : `  ${cell} `)))),
  'quoted cells': (rows) => rows.map((row) => `${row.map((cell) => ` "${cell}" `).join()}\n`).join(''),
  'US dates': (rows) =>
    joined(cells(rows, (cell) => cell.replace(DATE, (_, year, month, day) => `${+month}/${+day}/${year}`))),
  'dollar signs': (rows) => joined(cells(rows, (cell, name) => (isMoney(cell, name) ? dollars(cell) : cell))),
  'lost leading zeros': (rows) =>
    joined(cells(rows, (cell, name) => (FIXED_CODE.test(name) ? cell.replace(/^0+(?=\d)/, '') : cell))),
  'codes in another case': (rows) =>
    joined(
      cells(rows, (cell) =>
        /^(MO|BW|REG|AP|DTA|CRS|J1|FR|CA)$/.test(cell)
          ? cell.toLowerCase()
          : cell.replace(/^(single|checking)$/, (word) => word.toUpperCase()),
      ),
    ),
  'xlsx of text': (rows) => workbook(rows),
  'xlsx of numbers and dates, under a title': (rows) =>
    workbook([['Prepared for payroll'], [''], ...cells(rows, typed)]),
};

export const CLEAN = joined;
