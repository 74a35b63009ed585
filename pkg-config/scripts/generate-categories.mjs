// Writes Unicode's general categories, as this Node knows them, to src/rules/categories.txt: runs of code points from
// U+0000 up, each a category and its length. The usual crates for this are eight times the size.
//
//   node pkg-config/scripts/generate-categories.mjs
import { writeFileSync } from 'node:fs';

const CATEGORIES = 'Cn Co Lo Lu Ll Lt Lm Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs'.split(
  ' ',
);
const patterns = CATEGORIES.map((name) => new RegExp(`\\p{${name}}`, 'u'));

/** @type {{ name: string, length: number }[]} */
const runs = [];
for (let code = 0; code <= 0x10ffff; code++) {
  const name = CATEGORIES[patterns.findIndex((pattern) => pattern.test(String.fromCodePoint(code)))];
  const last = runs.at(-1);
  if (last?.name === name) last.length++;
  else runs.push({ name, length: 1 });
}
const words = runs.map(({ name, length }, at) => `${name}${length}${at % 24 === 23 ? '\n' : ' '}`);
writeFileSync(new URL('../../src/rules/categories.txt', import.meta.url), `${words.join('').trim()}\n`);
