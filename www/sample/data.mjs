// What the sample house says about its elements: materials, properties, classes and constraints.
import { Raw, choice, typed } from './writer.mjs';

/** @typedef {import('./writer.mjs').Writer} Writer */

/** A system of our own, so that the sample borrows no published one. */
const CLASSES = {
  1: 'Structure',
  1.1: 'Floors',
  '1.1.1': 'Ground floors',
  '1.1.2': 'Upper floors',
  1.2: 'Columns',
  1.3: 'Stairs',
  2: 'Envelope',
  2.1: 'External walls',
  2.2: 'Roofs',
  2.3: 'Openings',
  '2.3.1': 'Windows',
  '2.3.2': 'External doors',
  3: 'Interior',
  3.1: 'Partitions',
  3.2: 'Internal doors',
};

/** @param {Writer} file @param {Map<string, Raw[]>} members The objects of each code. */
export function classify(file, members) {
  const system = file.add(
    'IfcClassification',
    'ifcscope',
    '1',
    null,
    'House elements',
    'Made up for the sample.',
    null,
    ['.'],
  );
  const references = new Map();
  for (const [code, name] of Object.entries(CLASSES).sort()) {
    const reference = file.add(
      'IfcClassificationReference',
      null,
      code,
      name,
      references.get(code.slice(0, -2)) ?? system,
      null,
      null,
    );
    references.set(code, reference);
    const objects = members.get(code);
    if (objects) file.root('IfcRelAssociatesClassification', null, objects, reference);
  }
}

/** @param {Writer} file @param {string} name @param {[string, string, number][]} layers Name, material, thickness. @param {Raw[]} objects */
export function layered(file, name, layers, objects) {
  const parts = layers.map(([layer, material, thickness]) =>
    file.add(
      'IfcMaterialLayer',
      file.add('IfcMaterial', material, null, null),
      thickness,
      null,
      layer,
      null,
      null,
      null,
    ),
  );
  file.root('IfcRelAssociatesMaterial', null, objects, file.add('IfcMaterialLayerSet', parts, name, null));
}

/** @param {Writer} file @param {string} name @param {Record<string, Raw>} values */
export function propertySet(file, name, values) {
  return file.root(
    'IfcPropertySet',
    name,
    Object.entries(values).map(([key, value]) => file.add('IfcPropertySingleValue', key, null, value, null)),
  );
}

/** @param {Writer} file @param {Raw} object @param {string} name @param {Record<string, number>} volumes In cubic metres. */
export function declareVolumes(file, object, name, volumes) {
  const quantities = Object.entries(volumes).map(([key, value]) =>
    file.add('IfcQuantityVolume', key, null, null, value, null),
  );
  file.root('IfcRelDefinesByProperties', null, [object], file.root('IfcElementQuantity', name, null, quantities));
}

/** @param {Writer} file @param {{ slabs: Raw[], doors: Raw[], windows: Raw[] }} objects */
export function constrain(file, { slabs, doors, windows }) {
  /** @param {(string | null)[][]} steps Type, attribute and instance name. */
  const path = (...steps) =>
    steps.reduceRight(
      (/** @type {Raw | null} */ inner, [type, attribute, name = null]) =>
        file.add('IfcReference', type, attribute, name, null, inner),
      null,
    );
  /** @param {string} name @param {string} grade @param {string} benchmark @param {number} length @param {Raw | null} reference */
  const metric = (name, grade, benchmark, length, reference) =>
    file.add(
      'IfcMetric',
      name,
      null,
      choice(grade),
      null,
      null,
      null,
      null,
      choice(benchmark),
      null,
      typed('IfcLengthMeasure', length),
      reference,
    );
  const attach = (/** @type {Raw} */ constraint, /** @type {Raw[]} */ objects) =>
    file.root('IfcRelAssociatesConstraint', null, objects, null, constraint);

  const core = path(
    ['IfcSlab', 'HasAssociations'],
    ['IfcRelAssociatesMaterial', 'RelatingMaterial'],
    ['IfcMaterialLayerSet', 'MaterialLayers'],
    ['IfcMaterialLayer', 'LayerThickness', 'Core'],
  );
  attach(metric('Slab core of at least 180 mm', 'HARD', 'GREATERTHANOREQUALTO', 180, core), slabs);
  attach(
    metric('Windows at most 1.8 m high', 'ADVISORY', 'LESSTHANOREQUALTO', 1800, path(['IfcWindow', 'OverallHeight'])),
    windows,
  );
  const sizes = [
    metric('At least 850 mm wide', 'HARD', 'GREATERTHANOREQUALTO', 850, path(['IfcDoor', 'OverallWidth'])),
    metric('At least 2 m high', 'HARD', 'GREATERTHANOREQUALTO', 2000, path(['IfcDoor', 'OverallHeight'])),
  ];
  attach(
    file.add(
      'IfcObjective',
      'Accessible doors',
      null,
      choice('HARD'),
      null,
      null,
      null,
      null,
      sizes,
      choice('LOGICALAND'),
      choice('CODECOMPLIANCE'),
      null,
    ),
    doors,
  );
}

/** @param {number} value */
export const integer = (value) => new Raw(String(value));
