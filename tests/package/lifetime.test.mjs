// Closing, memory, traps, and the limits that only WebAssembly can show.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import { elementsUnder, open, openInWorker, toCsv, classificationTable, walkClassification } from 'ifcscope';
import { HOUSE, ROOT, WALL, bytes, repeat, wallWith } from '../support/files.mjs';

/** Runs a module in a Node of its own, whose wasm memory is capped, and which is stopped if it hangs. */
function capped(megabytes, code, input) {
  const flags = [`--wasm-max-mem-pages=${megabytes * 16}`, '--input-type=module', '--eval'];
  const prelude =
    "import { open } from 'ifcscope'; import { readFileSync } from 'node:fs'; const input = readFileSync(0);";
  return execFileSync(process.execPath, [...flags, prelude + code], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
    timeout: 120_000,
  }).trim();
}

test('a closed model says so, and the others stay open', async () => {
  const [wall, house, remote] = await Promise.all([open(bytes(WALL)), open(bytes(HOUSE)), openInWorker(bytes(WALL))]);
  const batches = wall.geometry()[Symbol.iterator]();
  for (const model of [wall, wall, remote]) model[Symbol.dispose]();
  assert.throws(() => wall.byType('IfcWall'), { code: 'closed' });
  assert.throws(() => batches.next(), { code: 'closed' });
  await assert.rejects(remote.byType('IfcWall'), { code: 'closed' });
  assert.equal(house.byType('IfcBuildingStorey').length, 2);
});

test('opening and closing 200 times does not grow memory', async () => {
  const sizes = [];
  for (let round = 0; round < 200; round++) {
    const model = await open(bytes(HOUSE));
    assert.ok([...model.geometry()].length > 0 && model.checkConstraints().length > 0);
    sizes.push(model.memoryUsage());
    model.close();
  }
  assert.equal(sizes.at(-1), sizes[10]);
});

test('a wrong argument is an error that leaves the model usable', async () => {
  const model = await open(bytes(WALL));
  const calls = [
    () => model.byType(3),
    () => model.resolve('IfcWall', 10),
    () => model.resolve({}),
    () => [...model.geometry({ layer: 'skin' })],
    () => model.measure(999),
  ];
  for (const call of calls) assert.throws(call, { code: 'invalid-argument' });
  assert.deepEqual([model.entity(1.5), model.byType('IfcWall')], [undefined, [10]]);
});

test('running out of memory is a clear error, and harms no other model', () => {
  const code = `
    const [bystander, victim] = [await open(input), await open(input)];
    const failed = (error) => console.log(error.name, error.code);
    await open(new Uint8Array(40e6)).catch(failed);
    try { victim.resolve('IfcMaterialList.Materials.Materials.Materials'); } catch (error) { failed(error); }
    console.log(bystander.byType('IfcWall'), (await open(input)).byType('IfcWall'));`;
  const fan = wallWith(`#100=IFCMATERIALLIST((#100${',#100'.repeat(119)}));`);
  assert.equal(capped(32, code, fan), 'IfcError out-of-memory\nIfcError out-of-memory\n[ 10 ] [ 10 ]');
});

test('sizes past the limits are refused before memory is taken for them', () => {
  const archive = Buffer.from(zipSync({ 'wall.ifc': bytes(WALL) }));
  archive.writeUInt32LE(3e9, archive.lastIndexOf('PK\x01\x02') + 24);
  const code = `for (const source of [input, new Response('x', { headers: { 'Content-Length': '2100000000' } })])
    await open(source).catch((error) => console.log(error.code, error.message));`;
  assert.match(capped(32, code, archive), /^limit-exceeded .*unzipped size.*\nlimit-exceeded .*file size/);
});

test('deep and doubling shapes and paths end at their limits within 1 GB', () => {
  const item = (id) => `#${id}=IFCMAPPEDITEM(#${id + 1},#99);#${id + 1}=IFCREPRESENTATIONMAP(#6,#${id + 2});`;
  const maps = (count, uses) =>
    repeat(
      count,
      (at) =>
        `${item(100 + 3 * at)}#${102 + 3 * at}=IFCSHAPEREPRESENTATION(#7,'Body','x',(${Array(uses).fill(`#${at + 1 < count ? 103 + 3 * at : 13}`)}));`,
    );
  const unions = (count, both) =>
    repeat(
      count,
      (at) =>
        `#${100 + at}=IFCBOOLEANRESULT(.UNION.,#${both && at + 1 < count ? 101 + at : 13},#${at + 1 < count ? 101 + at : 13});`,
    );
  const ring = Array.from(
    { length: 3000 },
    (_, at) => `(${Math.cos(at / 500).toFixed(6)}E3,${Math.sin(at / 500).toFixed(6)}E3)`,
  );
  const sweep = `#100=IFCFIXEDREFERENCESWEPTAREASOLID(#101,#6,#102,$,$,#9);#101=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#102);
    #102=IFCINDEXEDPOLYCURVE(#103,$,$);#103=IFCCARTESIANPOINTLIST2D((${ring}));`;
  const code = `const model = await open(input);
    for (const batch of model.geometry());
    model.entity(100);
    try { model.resolve('IfcMaterialList' + '.Materials'.repeat(8)); } catch (error) { console.log(error.message); }
    console.log(model.diagnostics().map(({ message }) => message).join());`;
  for (const [records, limit] of [
    [maps(3000, 1), /nesting of mapped items/],
    [maps(40, 2), /instances produced by nested maps/],
    [unions(3000, false), /nesting of mapped items, booleans/],
    [sweep, /triangles for one item/],
    [unions(40, true), /The limit on/],
    [`#100=IFCDIRECTION(${'('.repeat(1e5)}${')'.repeat(1e5)});`, /nesting of lists/],
    [`#100=IFCMATERIALLIST((#100${',#100'.repeat(99)}));`, /path fan-out/],
  ]) {
    const file = wallWith(`#99=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#5,$,$);${records}`).replace('(#13)', '(#100)');
    assert.match(capped(1024, code, file), limit);
  }
});

test('a hierarchy 100,000 deep crosses from a worker and is walked', async () => {
  const chain = repeat(
    100_000,
    (at) => `#${100 + at}=IFCCLASSIFICATIONREFERENCE($,'c${at}',$,#${at ? 99 + at : 52},$,$);`,
  );
  const model = await openInWorker(
    bytes(wallWith(`${chain}#99=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#20),#100099);`)),
  );
  const systems = await model.classifications();
  assert.equal([...walkClassification(systems[0].roots)].length, 100_002);
  assert.deepEqual(elementsUnder(systems[0].roots[0]), [10, 20]);
  assert.equal(toCsv(classificationTable(systems)).trim().split('\n').length, 100_003);
  await model.close();
});
