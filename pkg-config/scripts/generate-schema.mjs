// Turns buildingSMART's EXPRESS files into src/schema/generated.txt, whose format src/schema/mod.rs describes.
//
//   node pkg-config/scripts/generate-schema.mjs FOLDER_WITH_EXP_FILES
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** In the order of `Version` in src/schema/version.rs: file n sets bit n of a line's mask. */
const FILES = ['IFC2X3_TC1.exp', 'IFC4_ADD2_TC1.exp', 'IFC4x1.exp', 'IFC4x2.exp', 'IFC4X3_ADD2.exp'];

/** `OPTIONAL LIST [1:?] OF IfcLabel` becomes `?*IfcLabel`. @param {string} text */
function typeOf(text) {
  return text
    .replace(/OPTIONAL /, '?')
    .replace(/(?:LIST|SET|ARRAY|BAG) \[.*?\] OF (?:UNIQUE )?/g, '*')
    .replace(/\(\d+\)( FIXED)?/, '')
    .trim();
}

/** @param {string} name @param {string} body */
function typeLine(name, body) {
  const [, kind, members] = /^(ENUMERATION OF|SELECT) ?\((.*)\)$/.exec(body) ?? [];
  if (!members) return `${name} T ${typeOf(body)}`;
  return `${name} ${kind === 'SELECT' ? 'S' : 'N'} ${members
    .split(/\s*,\s*/)
    .join(' ')
    .trim()}`;
}

/** @param {string} name @param {string} body */
function entityLine(name, body) {
  const [head = '', ...statements] = body.split(';').map((statement) => statement.trim());
  const words = [name, /ABSTRACT/.test(head) ? 'A' : 'E', /SUBTYPE OF \((\w+)\)/.exec(head)?.[1] ?? '-'];
  let section = '';
  for (const statement of statements) {
    const [, opened, rest = ''] = /^(?:(DERIVE|INVERSE|UNIQUE|WHERE) )?(.*)$/.exec(statement) ?? [];
    section = opened ?? section;
    const [, attribute, type] = /^(\S+) : (.*)$/.exec(rest) ?? [];
    if (!attribute || !type) continue;
    if (section === '') words.push(`${attribute}:${typeOf(type)}`);
    if (section === 'INVERSE') words.push(`${attribute}<${typeOf(type).replace(' FOR ', '.')}`);
    if (section === 'DERIVE' && attribute.startsWith('SELF\\')) words.push(`=${attribute.split('.')[1]}`);
  }
  return words.join(' ');
}

const folder = process.argv[2];
if (!folder) throw new Error('usage: generate-schema.mjs FOLDER_WITH_EXP_FILES');

/** @type {Map<string, number>} */
const masks = new Map();
for (const [bit, file] of FILES.entries()) {
  const text = readFileSync(join(folder, file), 'latin1')
    .replace(/\(\*[^]*?\*\)/g, '')
    .replace(/\s+/g, ' ');
  const lines = [
    ...[...text.matchAll(/ TYPE (\w+) = (.*?);/g)].map(([, name = '', body = '']) => typeLine(name, body)),
    ...[...text.matchAll(/ ENTITY (\w+)(.*?)END_ENTITY/g)].map(([, name = '', body = '']) => entityLine(name, body)),
  ];
  for (const line of lines) masks.set(line, (masks.get(line) ?? 0) | (1 << bit));
}

const sorted = [...masks].sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
const table = sorted.map(([line, mask]) => `${mask.toString(32)} ${line}\n`).join('');
writeFileSync(new URL('../../src/schema/generated.txt', import.meta.url), table);
