// Text for a terminal. What comes from a model stays text: nothing in it can move the cursor or send a command.
import { type Progress, type Table, valueText } from '../node.js';

const WIDEST_COLUMN = 56;

/** Control characters, and the marks that reorder text, as visible escapes. They are valid in JSON strings too. */
export function inert(text: string): string {
  return text.replace(
    /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The same for text whose own line breaks and tabs are to stay. */
export function inertLines(text: string): string {
  return text.replace(/[^\r\n\t]+/g, inert);
}

/** Aligned columns, with numbers to the right. A cell wider than its column pushes the rest along rather than being cut. */
export function formatTable({ columns, rows }: Table): string {
  const texts = [columns, ...rows].map((row) => row.map((cell) => inert(valueText(cell))));
  const widths = columns.map((_, at) =>
    texts.reduce((widest, row) => Math.max(widest, Math.min(row[at].length, WIDEST_COLUMN)), 0),
  );
  const isNumeric = columns.map((_, at) => rows.every((row) => typeof row[at] === 'number' || row[at] === null));
  const line = (row: string[]): string =>
    row
      .map((cell, at) => (isNumeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  ')
      .trimEnd();
  return [line(texts[0]), line(widths.map((width) => '-'.repeat(width))), ...texts.slice(1).map(line)].join('\n');
}

/** Shows progress on one line of a terminal; with no progress, clears that line. */
export function showProgress(file: string, progress?: Progress): void {
  if (!process.stderr.isTTY) return;
  const share = progress?.total ? ` ${Math.floor((100 * progress.done) / progress.total)}%` : '';
  const line = progress ? `${progress.phase}${share} ${inert(file)}`.slice(0, (process.stderr.columns || 80) - 1) : '';
  process.stderr.write(`\r\x1b[K${line}`);
}
