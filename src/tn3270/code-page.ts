// Code page 037, which has the same characters as Latin-1.
import { own } from '../values/lists.ts';
import { cellsOf, fold, isPlain } from '../values/text.ts';

const FIRST = 0x40;

/** From byte 40 to FE. The rest are controls. */
const CHARACTERS = [
  ' \u00a0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬',
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="',
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤',
  'µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×',
  '{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ',
  '\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ',
].join('');

const BYTES = new Map(Array.from(CHARACTERS, (character, index) => [character, FIRST + index]));
const UNKNOWN = '?';

/** What no decomposition leads to. */
const LOOK_ALIKES: Record<string, string> = {
  '‘': "'",
  ʻ: "'",
  ʼ: "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
  Ħ: 'H',
  ħ: 'h',
};

/** A letter with as many of its accents as the code page has: ễ becomes ê, and ł becomes l. */
function nearest(cell: string): string {
  const parts = Array.from(cell.normalize('NFD'));
  for (let count = parts.length; count > 0; count--) {
    const letter = parts.slice(0, count).join('').normalize('NFC');
    if (BYTES.has(letter)) return letter;
  }
  const plain = own(LOOK_ALIKES, cell) ?? fold(cell).charAt(0);
  if (!BYTES.has(plain)) return UNKNOWN;
  return cell === cell.toUpperCase() ? plain : plain.toLowerCase();
}

/** Text as a 3270 can show it, in the same number of columns. */
export const shownOn3270 = (text: string): string => (isPlain(text) ? text : cellsOf(text).map(nearest).join(''));

export const toEbcdic = (text: string): number[] =>
  Array.from(shownOn3270(text), (character) => BYTES.get(character) ?? FIRST);

/** Nulls are left out, and any other control is a blank. */
export const fromEbcdic = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => (byte === 0 ? '' : (CHARACTERS[byte - FIRST] ?? ' '))).join('');
