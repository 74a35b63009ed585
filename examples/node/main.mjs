// Prints the layers of each wall and the state of each opening: node main.mjs model.ifc
import { readFile } from 'node:fs/promises';
import { open } from 'ifcscope';

const model = await open(await readFile(process.argv[2]));

for (const { root, value, unit } of model.resolve(
  'IfcWall.HasAssociations/IfcMaterialLayerSet.MaterialLayers.LayerThickness',
)) {
  console.log(`#${root} has a layer of ${JSON.stringify(value)} ${unit}`);
}
for (const { opening, host, verdict } of model.auditOpenings()) console.log(`#${opening} in #${host}: ${verdict}`);

model.close();
