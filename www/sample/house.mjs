// The sample: a two-storey house. Its outer walls have their holes already, and say so with 'Reference' openings,
// but for one. Its partitions and upper floor are whole, and are cut by 'Body' openings.
import { classify, constrain, declareVolumes, integer, layered, propertySet } from './data.mjs';
import { DERIVED, Writer, choice, rectangle, typed } from './writer.mjs';

/** @typedef {import('./writer.mjs').Raw} Raw */
/** @typedef {import('./writer.mjs').Point} Point */
/** @typedef {import('./writer.mjs').Outline} Outline */
/** @typedef {{ name: string, x: number, sill: number, width: number, height: number, isDoor?: boolean, lacksHole?: boolean }} Hole */
/** @typedef {{ object: Raw, placement: Raw, elements: Raw[] }} Storey */

const [LENGTH, WIDTH, HEIGHT, OUTER, INNER, FLOOR, RIDGE] = [11000, 8000, 2800, 300, 120, 220, 2300];

/** Red, green, blue and transparency. */
const COLORS = {
  render: [0.95, 0.93, 0.88, 0],
  brick: [0.76, 0.5, 0.4, 0],
  plaster: [0.92, 0.92, 0.9, 0],
  concrete: [0.7, 0.7, 0.68, 0],
  slate: [0.33, 0.37, 0.43, 0],
  timber: [0.72, 0.55, 0.35, 0],
  frame: [0.22, 0.25, 0.28, 0],
  glass: [0.6, 0.8, 0.9, 0.55],
  grass: [0.6, 0.71, 0.5, 0],
};

/** @param {string} name @param {number} x @param {number} [width] @returns {Hole} */
const windowAt = (name, x, width = 1400) => ({ name, x, sill: 850, width, height: 1400 });
/** @param {string} name @param {number} x @param {number} [width] @returns {Hole} */
const doorAt = (name, x, width = 900) => ({ name, x, sill: 0, width, height: 2100, isDoor: true });

class House {
  file = new Writer();
  /** @type {Map<string, Raw[]>} The objects of each class code, and of some other groups. */
  groups = new Map();
  model = this.file.add(
    'IfcGeometricRepresentationContext',
    null,
    'Model',
    integer(3),
    1e-5,
    this.file.axes([0, 0, 0]),
    null,
  );
  contexts = { Body: this.#context('Body'), Reference: this.#context('Reference') };
  styles = Object.fromEntries(
    Object.entries(COLORS).map(([name, [red, green, blue, transparency]]) => {
      const shading = this.file.add(
        'IfcSurfaceStyleShading',
        this.file.add('IfcColourRgb', null, red, green, blue),
        transparency,
      );
      return [name, this.file.add('IfcSurfaceStyle', name, choice('BOTH'), [shading])];
    }),
  );

  /** @param {string} identifier */
  #context(identifier) {
    return this.file.add(
      'IfcGeometricRepresentationSubContext',
      identifier,
      'Model',
      DERIVED,
      DERIVED,
      DERIVED,
      DERIVED,
      this.model,
      null,
      choice('MODEL_VIEW'),
      null,
    );
  }

  /** @param {string} group */
  members(group) {
    if (!this.groups.has(group)) this.groups.set(group, []);
    return this.groups.get(group) ?? [];
  }

  /** @param {[Raw, keyof typeof COLORS | null][]} items @param {'Body' | 'Reference'} [identifier] */
  shape(items, identifier = 'Body') {
    for (const [item, color] of items) if (color) this.file.add('IfcStyledItem', item, [this.styles[color]], null);
    const representation = this.file.add(
      'IfcShapeRepresentation',
      this.contexts[identifier],
      identifier,
      'SweptSolid',
      items.map(([item]) => item),
    );
    return this.file.add('IfcProductDefinitionShape', null, null, [representation]);
  }

  /**
   * @param {Storey} storey @param {string} type @param {string} name @param {string} group @param {Raw} placement @param {Raw} shape
   * @param {import('./writer.mjs').Argument[]} rest The attributes after Tag.
   */
  element(storey, type, name, group, placement, shape, ...rest) {
    const element = this.file.root(type, name, null, placement, shape, null, ...rest);
    storey.elements.push(element);
    this.members(group).push(element);
    return element;
  }

  /** @param {Raw} host @param {Raw} hostPlacement @param {string} name @param {Raw} solid @param {'Body' | 'Reference'} identifier */
  opening(host, hostPlacement, name, solid, identifier) {
    const placement = this.file.placement(hostPlacement, [0, 0, 0]);
    const opening = this.file.root(
      'IfcOpeningElement',
      name,
      null,
      placement,
      this.shape([[solid, null]], identifier),
      null,
      choice('OPENING'),
    );
    this.file.root('IfcRelVoidsElement', null, host, opening);
    return opening;
  }

  /** @param {Storey} storey @param {Raw} wallPlacement @param {Hole} hole @param {boolean} isOuter */
  filling(storey, wallPlacement, { name, x, sill, width, height, isDoor }, isOuter) {
    const { file } = this;
    const [placement, y, count] = [
      file.placement(wallPlacement, [x, 0, sill]),
      isOuter ? 100 : 30,
      isDoor ? 1 : Math.ceil(width / 900),
    ];
    const pitch = (width - 60) / count;
    const panes = Array.from({ length: count }, (_, n) => rectangle(60 + n * pitch, 60, pitch - 60, height - 120));
    const frame = file.upright([rectangle(0, 0, width, height), ...panes], y, 60);
    const shape = this.shape([
      [frame, 'frame'],
      ...panes.map(
        (pane) =>
          /** @type {[Raw, 'timber' | 'glass']} */ ([file.upright([pane], y + 20, 20), isDoor ? 'timber' : 'glass']),
      ),
    ]);
    const group = isDoor ? (isOuter ? '2.3.2' : '3.2') : 'windows';
    return this.element(
      storey,
      isDoor ? 'IfcDoor' : 'IfcWindow',
      name,
      group,
      placement,
      shape,
      height,
      width,
      null,
      null,
      null,
    );
  }

  /**
   * @param {Storey} storey @param {string} name @param {Point} origin @param {Point} along @param {number} length @param {Hole[]} holes
   * @param {{ color?: keyof typeof COLORS, gable?: number }} [finish] A wall with a colour is an outer one.
   */
  wall(storey, name, origin, along, length, holes, { color, gable = 0 } = {}) {
    const { file } = this;
    const [placement, thickness, height] = [
      file.placement(storey.placement, origin, along),
      color ? OUTER : INNER,
      color ? HEIGHT : HEIGHT - FLOOR,
    ];
    const made = color ? holes.filter((hole) => !hole.lacksHole) : [];
    /** @type {Outline} */
    const outline = [[0, 0]];
    for (const { x, width, height: top } of made.filter((hole) => hole.sill === 0))
      outline.push([x, 0], [x, top], [x + width, top], [x + width, 0]);
    outline.push(
      [length, 0],
      [length, height],
      ...(gable ? /** @type {Outline} */ ([[length / 2, height + gable]]) : []),
      [0, height],
    );
    const inner = made
      .filter((hole) => hole.sill > 0)
      .map((hole) => rectangle(hole.x, hole.sill, hole.width, hole.height));
    const shape = this.shape([[file.upright([outline, ...inner], 0, thickness), color ?? 'plaster']]);
    const wall = this.element(storey, 'IfcWall', name, color ? 'outer walls' : '3.1', placement, shape, null);
    for (const hole of holes) {
      const solid = file.upright([rectangle(hole.x, hole.sill, hole.width, hole.height)], -80, thickness + 160);
      const opening = this.opening(
        wall,
        placement,
        `Opening for ${hole.name.toLowerCase()}`,
        solid,
        color ? 'Reference' : 'Body',
      );
      file.root('IfcRelFillsElement', null, opening, this.filling(storey, placement, hole, color !== undefined));
    }
    const gross = (length * (height + gable / 2) * thickness) / 1e9;
    const taken = holes.reduce((sum, hole) => sum + (hole.width * hole.height * thickness) / 1e9, 0);
    declareVolumes(file, wall, 'Qto_WallBaseQuantities', { GrossVolume: gross, NetVolume: gross - taken });
  }

  /** @param {Storey} storey @param {string} level @param {keyof typeof COLORS} color @param {number} gable @param {Hole[][]} holes South, east, north, west. */
  outerWalls(storey, level, color, gable, [south, east, north, west]) {
    this.wall(storey, `South wall, ${level}`, [OUTER, 0, 0], [1, 0, 0], LENGTH - 2 * OUTER, south, { color });
    this.wall(storey, `East wall, ${level}`, [LENGTH, 0, 0], [0, 1, 0], WIDTH, east, { color, gable });
    this.wall(storey, `North wall, ${level}`, [LENGTH - OUTER, WIDTH, 0], [-1, 0, 0], LENGTH - 2 * OUTER, north, {
      color,
    });
    this.wall(storey, `West wall, ${level}`, [0, WIDTH, 0], [0, -1, 0], WIDTH, west, { color, gable });
  }

  /** @param {Storey} storey @param {string} name @param {string} group @param {Raw} solid @param {keyof typeof COLORS} color @param {string} kind */
  slab(storey, name, group, solid, color, kind) {
    return this.element(
      storey,
      'IfcSlab',
      name,
      group,
      this.file.placement(storey.placement, [0, 0, 0]),
      this.shape([[solid, color]]),
      choice(kind),
    );
  }

  /** @param {Storey} storey @param {string[]} names West and east of the partition. */
  rooms(storey, names) {
    const outlines = [
      rectangle(OUTER, OUTER, 6200, WIDTH - 2 * OUTER),
      rectangle(6620, OUTER, 4080, WIDTH - 2 * OUTER),
    ];
    const rooms = names.map((name, at) => {
      const shape = this.shape([[this.file.flat([outlines[at]], 0, HEIGHT - FLOOR), null]]);
      return this.file.root(
        'IfcSpace',
        name,
        null,
        this.file.placement(storey.placement, [0, 0, 0]),
        shape,
        null,
        choice('ELEMENT'),
        null,
        null,
      );
    });
    this.file.root('IfcRelAggregates', null, storey.object, rooms);
  }

  /** @param {Storey} ground */
  groundFloor(ground) {
    const { file } = this;
    const slab = this.slab(
      ground,
      'Ground slab',
      '1.1.1',
      file.flat([rectangle(0, 0, LENGTH, WIDTH)], -350, 350),
      'concrete',
      'BASESLAB',
    );
    layered(
      file,
      'Ground slab 350',
      [
        ['Screed', 'Cement screed', 50],
        ['Insulation', 'Rigid foam', 100],
        ['Core', 'Concrete', 200],
      ],
      [slab],
    );
    this.outerWalls(ground, 'ground floor', 'brick', 0, [
      [
        { ...windowAt('Living room window', 900, 2600), sill: 300, height: 2000 },
        doorAt('Front door', 4500, 1100),
        windowAt('Kitchen window', 7400, 2000),
      ],
      [windowAt('Kitchen side window', 1500), windowAt('Pantry window', 5300, 900)],
      [doorAt('Back door', 1600), windowAt('Stair window', 6000)],
      [windowAt('Living room side window', 2900, 2200)],
    ]);
    this.wall(ground, 'Kitchen partition', [6620, OUTER, 0], [0, 1, 0], WIDTH - 2 * OUTER, [
      doorAt('Kitchen door', 1500),
    ]);
    this.rooms(ground, ['Living room', 'Kitchen']);

    const steps = Array.from(
      { length: 14 },
      (_, n) =>
        /** @type {Outline} */ ([
          [260 * n, 200 * (n + 1)],
          [260 * (n + 1), 200 * (n + 1)],
        ]),
    ).flat();
    const flight = this.shape([[file.upright([[[0, 0], ...steps, [3640, 2500], [390, 0]]], 0, 950), 'timber']]);
    this.element(
      ground,
      'IfcStair',
      'Stair',
      '1.3',
      file.placement(ground.placement, [1400, 6750, 0]),
      flight,
      choice('STRAIGHT_RUN_STAIR'),
    );
    this.slab(
      ground,
      'Porch floor',
      'unclassified',
      file.flat([rectangle(4100, -1700, 2500, 1700)], -200, 180),
      'concrete',
      'LANDING',
    );
    this.slab(ground, 'Porch roof', '2.2', file.flat([rectangle(4100, -1700, 2500, 1700)], 2500, 140), 'slate', 'ROOF');
    for (const x of [4300, 6400]) {
      const section = file.add('IfcCircleProfileDef', choice('AREA'), null, null, 70);
      const shaft = file.add('IfcExtrudedAreaSolid', section, null, file.add('IfcDirection', [0, 0, 1]), 2520);
      this.element(
        ground,
        'IfcColumn',
        'Porch column',
        '1.2',
        file.placement(ground.placement, [x, -1500, -20]),
        this.shape([[shaft, 'timber']]),
        null,
      );
    }
  }

  /** @param {Storey} upper */
  upperFloor(upper) {
    const { file } = this;
    const plate = file.flat([rectangle(OUTER, OUTER, LENGTH - 2 * OUTER, WIDTH - 2 * OUTER)], -FLOOR, FLOOR);
    const slab = this.slab(upper, 'Upper floor', '1.1.2', plate, 'concrete', 'FLOOR');
    layered(
      file,
      'Upper floor 220',
      [
        ['Finish', 'Oak', 20],
        ['Screed', 'Cement screed', 40],
        ['Core', 'Concrete', 160],
      ],
      [slab],
    );
    this.opening(
      slab,
      upper.placement,
      'Stairwell',
      file.flat([rectangle(1700, 6750, 3340, 950)], -FLOOR, FLOOR),
      'Body',
    );
    this.outerWalls(upper, 'upper floor', 'render', RIDGE, [
      [
        windowAt('Bedroom window', 1500),
        windowAt('Landing window', 4350),
        { ...windowAt('Study window', 7700), lacksHole: true },
      ],
      [windowAt('Study gable window', 3100, 1800)],
      [windowAt('Study north window', 1400), windowAt('Upper stair window', 6000)],
      [windowAt('Bedroom gable window', 3100, 1800)],
    ]);
    this.wall(upper, 'Study partition', [6620, OUTER, 0], [0, 1, 0], WIDTH - 2 * OUTER, [
      doorAt('Study door', 4800, 760),
    ]);
    this.rooms(upper, ['Bedroom', 'Study']);

    const [eaves, ridge] = [HEIGHT - (500 * RIDGE) / (WIDTH / 2), HEIGHT + RIDGE];
    for (const [side, y] of /** @type {const} */ ([
      ['south', -500],
      ['north', WIDTH + 500],
    ])) {
      const solid = file.extrusion(
        [
          [
            [y, eaves],
            [WIDTH / 2, ridge],
            [WIDTH / 2, ridge + 240],
            [y, eaves + 240],
          ],
        ],
        file.axes([-400, 0, 0], [1, 0, 0], [0, 1, 0]),
        LENGTH + 800,
      );
      this.slab(upper, `Roof, ${side} side`, '2.2', solid, 'slate', 'ROOF');
    }
  }

  /** The types carry the classes and properties that their occurrences inherit. */
  types() {
    const { file } = this;
    const external = { IsExternal: typed('IfcBoolean', true) };
    const wallSet = propertySet(file, 'Pset_WallCommon', {
      ...external,
      LoadBearing: typed('IfcBoolean', true),
      FireRating: typed('IfcLabel', 'REI 60'),
    });
    const wallType = file.root(
      'IfcWallType',
      'Insulated masonry 300',
      null,
      [wallSet],
      null,
      null,
      null,
      choice('SOLIDWALL'),
    );
    const windowType = file.root(
      'IfcWindowType',
      'Double glazed',
      null,
      [propertySet(file, 'Pset_WindowCommon', external)],
      null,
      null,
      null,
      choice('WINDOW'),
      choice('NOTDEFINED'),
      null,
      null,
    );
    file.root('IfcRelDefinesByType', null, this.members('outer walls'), wallType);
    file.root('IfcRelDefinesByType', null, this.members('windows'), windowType);
    file.root(
      'IfcRelDefinesByProperties',
      null,
      this.members('3.1'),
      propertySet(file, 'Pset_WallCommon', { IsExternal: typed('IfcBoolean', false) }),
    );
    layered(
      file,
      'Insulated masonry 300',
      [
        ['Facing', 'Brick slips', 20],
        ['Insulation', 'Mineral wool', 105],
        ['Core', 'Clay block', 175],
      ],
      [wallType],
    );
    this.members('2.1').push(wallType);
    this.members('2.3.1').push(windowType);
  }
}

export function sampleHouse() {
  const house = new House();
  const { file } = house;
  const unit = (/** @type {string} */ kind, /** @type {string} */ name, prefix = '') =>
    file.add('IfcSIUnit', DERIVED, choice(kind), prefix ? choice(prefix) : null, choice(name));
  const units = [
    unit('LENGTHUNIT', 'METRE', 'MILLI'),
    unit('AREAUNIT', 'SQUARE_METRE'),
    unit('VOLUMEUNIT', 'CUBIC_METRE'),
    unit('PLANEANGLEUNIT', 'RADIAN'),
  ];
  const project = file.root(
    'IfcProject',
    'Sample house',
    null,
    null,
    null,
    [house.model],
    file.add('IfcUnitAssignment', units),
  );
  const origin = file.placement(null, [0, 0, 0]);
  const lawn = house.shape([
    [
      file.flat([rectangle(-2000, -3200, LENGTH + 4000, WIDTH + 5200), rectangle(0, 0, LENGTH, WIDTH)], -350, 150),
      'grass',
    ],
  ]);
  const site = file.root('IfcSite', 'Plot', null, origin, lawn, null, choice('ELEMENT'), null, null, null, null, null);
  const building = file.root(
    'IfcBuilding',
    'House',
    null,
    file.placement(origin, [0, 0, 0]),
    null,
    null,
    choice('ELEMENT'),
    null,
    null,
    null,
  );
  const storeys = ['Ground floor', 'Upper floor'].map((name, level) => {
    const placement = file.placement(origin, [0, 0, level * HEIGHT]);
    return {
      object: file.root('IfcBuildingStorey', name, null, placement, null, null, choice('ELEMENT'), level * HEIGHT),
      placement,
      elements: [],
    };
  });
  house.groundFloor(storeys[0]);
  house.upperFloor(storeys[1]);
  house.types();

  file.root('IfcRelAggregates', null, project, [site]);
  file.root('IfcRelAggregates', null, site, [building]);
  file.root(
    'IfcRelAggregates',
    null,
    building,
    storeys.map((storey) => storey.object),
  );
  for (const { object, elements } of storeys) file.root('IfcRelContainedInSpatialStructure', null, elements, object);
  classify(file, house.groups);
  const all = (/** @type {string[]} */ ...groups) => groups.flatMap((group) => house.members(group));
  constrain(file, { slabs: all('1.1.1', '1.1.2'), doors: all('2.3.2', '3.2'), windows: all('windows') });
  return file.text('sample-house.ifc');
}
