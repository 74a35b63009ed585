// glTF 2.0 in its binary form.
import type { Id, Layer, Summary } from '../generated.js';
import type { GeometryBatch, GeometryInstance, GeometryMesh } from '../types.js';

type Json = Record<string, unknown>;
type Placed = Omit<GeometryInstance, 'mesh'>;
type Drawable = Pick<GeometryMesh, 'positions'> & Partial<GeometryMesh>;

const [FLOAT, UNSIGNED_INT, VERTICES, INDICES] = [5126, 5125, 34962, 34963];
const MODES = { points: 0, lines: 1, triangles: 4 };

/** glTF has Y up. */
const Z_UP_TO_Y_UP = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

function linear(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

/** A node's matrix must be a translation, rotation and scale; nested maps can also shear. */
function isSheared(m: Float64Array): boolean {
  const dot = (a: number, b: number): number => m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
  return [
    [0, 4],
    [4, 8],
    [8, 0],
  ].some(([a, b]) => Math.abs(dot(a, b)) > 1e-6 * Math.sqrt(dot(a, a) * dot(b, b)));
}

/** The drawable with the matrix's turn and shear applied, and a matrix that only moves it. Viewers supply the normals. */
function unsheared({ positions, indices }: Drawable, m: Float64Array): [Drawable, Float64Array] {
  const moved = positions.map((_, at) =>
    [0, 1, 2].reduce((sum, axis) => sum + m[4 * axis + (at % 3)] * positions[at - (at % 3) + axis], 0),
  );
  return [{ positions: moved, indices }, Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, m[12], m[13], m[14], 1)];
}

class Document {
  readonly nodes: Json[] = [];
  readonly #lists = {
    meshes: [] as Json[],
    materials: [] as Json[],
    accessors: [] as Json[],
    bufferViews: [] as Json[],
  };
  readonly #chunks: Uint8Array[] = [];
  #length = 0;
  readonly #materials = new Map<string, number>();
  readonly #geometries = new Map<Float32Array, { primitive: Json; meshes: Map<number, number> }>();

  addNode(drawable: Drawable, mode: number, { matrix, color }: Placed): number {
    const [shape, placement] = isSheared(matrix) ? unsheared(drawable, matrix) : [drawable, matrix];
    const geometry = this.#geometries.get(shape.positions) ?? {
      primitive: this.#primitive(shape, mode),
      meshes: new Map<number, number>(),
    };
    const material = this.#material(Array.from(color));
    const mesh =
      geometry.meshes.get(material) ??
      this.#lists.meshes.push({ primitives: [{ ...geometry.primitive, material }] }) - 1;
    this.#geometries.set(shape.positions, geometry);
    geometry.meshes.set(material, mesh);
    return this.nodes.push({ mesh, matrix: Array.from(placement) }) - 1;
  }

  #primitive({ positions, normals, indices }: Drawable, mode: number): Json {
    const [min, max] = [
      [Infinity, Infinity, Infinity],
      [-Infinity, -Infinity, -Infinity],
    ];
    positions.forEach((x, at) => {
      min[at % 3] = Math.min(min[at % 3], x);
      max[at % 3] = Math.max(max[at % 3], x);
    });
    const vectors = { componentType: FLOAT, type: 'VEC3', count: positions.length / 3 };
    return {
      mode,
      attributes: {
        POSITION: this.#accessor(positions, VERTICES, { ...vectors, min, max }),
        NORMAL: normals && this.#accessor(normals, VERTICES, vectors),
      },
      indices:
        indices &&
        this.#accessor(Uint32Array.from(indices), INDICES, {
          componentType: UNSIGNED_INT,
          type: 'SCALAR',
          count: indices.length,
        }),
    };
  }

  #accessor(data: Float32Array | Uint32Array, target: number, fields: Json): number {
    const bufferView =
      this.#lists.bufferViews.push({ buffer: 0, byteOffset: this.#length, byteLength: data.byteLength, target }) - 1;
    this.#chunks.push(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    this.#length += data.byteLength;
    return this.#lists.accessors.push({ bufferView, ...fields }) - 1;
  }

  #material([red, green, blue, opacity]: number[]): number {
    const baseColorFactor = [linear(red), linear(green), linear(blue), opacity];
    const material = {
      pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
      alphaMode: opacity < 1 ? 'BLEND' : 'OPAQUE',
      doubleSided: true,
    };
    const index = this.#materials.get(baseColorFactor.join()) ?? this.#lists.materials.push(material) - 1;
    this.#materials.set(baseColorFactor.join(), index);
    return index;
  }

  encode(roots: number[]): Uint8Array<ArrayBuffer> {
    const lists = Object.entries({
      ...this.#lists,
      nodes: this.nodes,
      buffers: this.#length > 0 ? [{ byteLength: this.#length }] : [],
    });
    const json = {
      asset: { version: '2.0', generator: 'ifcscope' },
      scene: 0,
      scenes: [{ nodes: nonEmpty(roots) }],
      ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
    };
    const text = new TextEncoder().encode(JSON.stringify(json));
    const textLength = Math.ceil(text.length / 4) * 4;
    const bytes = new Uint8Array(20 + textLength + (this.#length && 8 + this.#length));
    const view = new DataView(bytes.buffer);
    const writeWords = (at: number, words: number[]): void =>
      words.forEach((word, n) => view.setUint32(at + 4 * n, word, true));
    writeWords(0, [0x46546c67, 2, bytes.length, textLength, 0x4e4f534a]);
    bytes.fill(0x20, 20, 20 + textLength).set(text, 20);
    if (this.#length > 0) writeWords(20 + textLength, [this.#length, 0x004e4942]);
    let at = 28 + textLength;
    for (const chunk of this.#chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }
}

/** glTF forbids empty lists. */
function nonEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

/**
 * A GLB file with a node for each layer, and under that a node for each product.
 * `summaries` gives the products their names; their ids are in `extras` either way.
 */
export function toGlb(
  layers: Partial<Record<Layer, Iterable<GeometryBatch>>>,
  { summaries = [] }: { summaries?: Iterable<Summary> } = {},
): Uint8Array<ArrayBuffer> {
  const document = new Document();
  const known = new Map(Array.from(summaries, (summary) => [summary.id, summary]));
  const roots = Object.entries(layers).map(([layer, batches]) => {
    const meshes = new Map<number, GeometryMesh>();
    const products = new Map<Id, number[]>();
    const add = (drawable: Drawable | undefined, mode: number, placed: Placed): void => {
      if (!drawable) return;
      if (!products.has(placed.product)) products.set(placed.product, []);
      products.get(placed.product)?.push(document.addNode(drawable, mode, placed));
    };
    for (const batch of batches) {
      for (const mesh of batch.meshes) meshes.set(mesh.id, mesh);
      for (const instance of batch.instances) add(meshes.get(instance.mesh), MODES.triangles, instance);
      for (const wire of batch.wires) add(wire, MODES[wire.kind], wire);
    }
    const children = Array.from(
      products,
      ([id, parts]) =>
        document.nodes.push({
          name: known.get(id)?.name ?? `#${id}`,
          extras: known.get(id) ?? { id },
          children: parts,
        }) - 1,
    );
    return document.nodes.push({ name: layer, rotation: Z_UP_TO_Y_UP, children: nonEmpty(children) }) - 1;
  });
  return document.encode(roots);
}
