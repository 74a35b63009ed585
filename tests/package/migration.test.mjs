// The app's stored records are brought up to date one format at a time.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';

const source = readFileSync(new URL('../../www/src/storage/format.ts', import.meta.url), 'utf8');
const { FORMAT, migrate } = await import(
  `data:text/javascript,${encodeURIComponent(ts.transpile(source, { module: 'esnext', target: 'esnext' }))}`
);

test('every format that was ever written leads to the current one', () => {
  for (let format = 1; format <= FORMAT; format++)
    assert.equal(migrate('paths', { id: 'IfcWall', format }).format, FORMAT);
});

test('steps run in order from the format of the record', () => {
  const steps = {
    1: (record) => ({ ...record, id: `${record.id}.A` }),
    2: (record) => ({ ...record, id: `${record.id}.B` }),
  };
  assert.deepEqual(migrate('paths', { id: 'X', format: 1 }, 3, steps), { id: 'X.A.B', format: 3 });
  assert.deepEqual(migrate('paths', { id: 'X', format: 2 }, 3, steps), { id: 'X.B', format: 3 });
  assert.equal(migrate('paths', { id: 'X', format: 4 }, 3, steps), undefined);
});
