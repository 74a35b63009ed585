// What is written for other programs, and that a model's own text stays text in it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { open, reportToBcf, reportToHtml, toCsv, toGlb } from 'ifcscope';
import { ModelGroup } from 'ifcscope/three';
import { Box3, Ray, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HOUSE, RULES, WALL, bytes } from '../support/files.mjs';

const wall = await open(bytes(WALL.replace('Außenwand Süd', '<script>&"')));

test('no CSV cell runs as a formula, and numbers stay numbers', () => {
  const csv = toCsv({ columns: ['a'], rows: [['=1+1'], ['@x'], ['-2+3'], ['\t=x'], [-2], ['say "hi", twice']] });
  const cells = csv
    .trim()
    .split('\r\n')
    .map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  assert.deepEqual(cells, ['a', "'=1+1", "'@x", "'-2+3", "'\t=x", '-2', 'say ""hi"", twice']);
});

test('an HTML report is self-contained and escapes names', () => {
  const html = reportToHtml(wall.report('constraints'), { model: '<img src=x>' });
  assert.match(html, /Core thickness/);
  assert.doesNotMatch(html, /<script|<img|<link/);
});

test('a BCF report selects the failing element', () => {
  const files = Object.entries(unzipSync(reportToBcf(wall.report('constraints'))));
  const text = (ending) => strFromU8(files.find(([name]) => name.endsWith(ending))[1]);
  assert.match(text('bcf.version'), /VersionId="2.1"/);
  assert.match(text('.bcfv'), /<Selection>\s*<Component IfcGuid="0wall00000000000000010"/);
  assert.doesNotMatch(text('markup.bcf'), /<script/);
});

test('a GLB loads in three, with a node for each layer, and Y up', async () => {
  const glb = toGlb({ body: wall.geometry(), reference: wall.geometry({ layer: 'reference' }) });
  const { scene } = await new GLTFLoader().parseAsync(glb.buffer, '');
  scene.updateMatrixWorld(true);
  const size = (name) =>
    new Box3()
      .setFromObject(scene.getObjectByName(name))
      .getSize(new Vector3())
      .toArray()
      .map((side) => +side.toFixed(5));
  assert.deepEqual(
    [size('body'), size('reference')],
    [
      [4, 3, 0.2],
      [1, 2, 0.2],
    ],
  );
});

test('a model group picks by product id, and not what is hidden', () => {
  const group = new ModelGroup();
  for (const batch of wall.geometry()) group.addBatch(batch);
  const ray = new Ray(new Vector3(1.5, -5, 1), new Vector3(0, 1, 0));
  assert.deepEqual([group.pick(ray).product, +group.pick(ray).distance.toFixed(5)], [10, 4.9]);
  group.setStyle(() => ({ hidden: true }));
  assert.equal(group.pick(ray), undefined);
});

test('XML is read in the encoding that it is in', async () => {
  const house = await open(bytes(HOUSE));
  const rules = RULES.replace('<title>Doors', '<title>Türen');
  const declared = (name) => rules.replace('UTF-8', name);
  const files = [
    bytes(`\ufeff${rules}`),
    Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'),
    Buffer.from(declared('ISO-8859-1'), 'latin1'),
    Buffer.from(declared('ISO-8859-2'), 'latin1'),
  ];
  assert.deepEqual(
    files.map((file) => house.checkIds(file).title),
    Array(4).fill('Türen'),
  );
  assert.throws(() => house.checkMvd('<mvdXML>\n<a></b>'), { code: 'invalid-mvd', line: 2, column: 4 });
});
