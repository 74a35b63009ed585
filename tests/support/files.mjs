// The models that tests open, and scratch folders.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleHouse } from '../../www/sample/house.mjs';

export { ROOT } from '../../pkg-config/scripts/run.mjs';

export const WALL = readFileSync(new URL('../fixtures/wall.ifc', import.meta.url), 'utf8');
export const HOUSE = sampleHouse();
export const RULES = readFileSync(new URL('../../examples/doors.ids', import.meta.url), 'utf8');

export const bytes = (text) => new TextEncoder().encode(text);

/** The wall fixture with more records. Ids from 100 up are free. */
export const wallWith = (records) => WALL.replace('ENDSEC;\nEND', () => `${records}\nENDSEC;\nEND`);

export const repeat = (count, record) => Array.from({ length: count }, (_, at) => record(at)).join('\n');

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'ifcscope-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
