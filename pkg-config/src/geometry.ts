// Batches cross from the core, and from a worker, as a few long arrays. Here they become views on those.
import { invalidArgument } from './error.js';
import type { Id } from './generated.js';
import type { GeometryBatch, GeometryOptions, GeometryWire } from './types.js';

/** As `src/wasm/geometry.rs` packs it. */
export type PackedBatch = [
  positions: Float32Array,
  normals: Float32Array,
  indices: Uint32Array,
  edges: Uint32Array,
  /** Five numbers each: id, kind, and where its vertices, indices and edges end. */
  meshes: Uint32Array,
  /** 22 numbers each: matrix, colour, product and mesh. */
  instances: Float64Array,
  progress: Uint32Array,
];

export type CoreGeometryOptions = Omit<GeometryOptions, 'signal' | 'products'> & { products?: Id[] };

export function idList(ids: Iterable<Id>): Id[] {
  const list =
    typeof ids === 'object' && (ids as unknown) !== null && Symbol.iterator in ids ? Array.from(ids) : undefined;
  if (!list?.every((id) => typeof id === 'number'))
    throw invalidArgument('Instances are given as a list of numbers, such as [12].');
  return list;
}

export function coreGeometryOptions(options: GeometryOptions): CoreGeometryOptions {
  const { layer = 'body', quality = 'medium', edges = false, products } = options;
  return { layer, quality, edges, products: products && idList(products) };
}

let runs = 0;

/** One for each run, since a wire may be used again in a later batch. */
export class Unpacker {
  /** The caller numbers its run, and so can ask for the first batch without waiting for an answer. */
  readonly run = ++runs;
  readonly #wires = new Map<number, Pick<GeometryWire, 'kind' | 'positions'>>();

  unpack([positions, normals, indices, edges, meshes, instances, progress]: PackedBatch): GeometryBatch {
    const batch: GeometryBatch = {
      meshes: [],
      instances: [],
      wires: [],
      progress: { done: progress[0], total: progress[1] },
    };
    for (let at = 0, vertex = 0, index = 0, edge = 0; at < meshes.length; at += 5) {
      const id = meshes[at];
      const kind = meshes[at + 1];
      const own = positions.subarray(vertex, 3 * meshes[at + 2]);
      if (kind === 0) {
        batch.meshes.push({
          id,
          positions: own,
          normals: normals.subarray(vertex, vertex + own.length),
          indices: indices.subarray(index, meshes[at + 3]),
          edges: edges.subarray(edge, meshes[at + 4]),
        });
      } else {
        this.#wires.set(id, { kind: kind === 1 ? 'lines' : 'points', positions: own });
      }
      vertex += own.length;
      index = meshes[at + 3];
      edge = meshes[at + 4];
    }
    for (let at = 0; at < instances.length; at += 22) {
      const matrix = instances.subarray(at, at + 16);
      const color = [instances[at + 16], instances[at + 17], instances[at + 18], instances[at + 19]];
      const product = instances[at + 20];
      const mesh = instances[at + 21];
      const wire = this.#wires.get(mesh);
      if (wire) batch.wires.push({ ...wire, product, matrix, color });
      else batch.instances.push({ product, mesh, matrix, color });
    }
    return batch;
  }
}
