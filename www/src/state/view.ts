// What the 3D view shows. The viewport follows these signals; nothing here knows three.js.
import { batch, computed, signal } from '@preact/signals';
import type { Id } from 'ifcscope';
import type { SectionPlane, StandardView, Viewpoint } from 'ifcscope/three';
import { type OpenModel, models, withDescendants } from './models';
import { type Ref, selection } from './selection';

export type Point = [number, number, number];
export type LayerMode = 'body' | 'reference' | 'both';

/** Some products of some models. */
export type Products = Map<OpenModel, Set<Id>>;

export interface Coloring {
  model: OpenModel;
  title: string;
  colors: Map<Id, number>;
  legend: { label: string; color: number; ids: Id[] }[];
}

/** What the rest of the app can ask of the camera. */
export interface Camera {
  frame(products?: Products, view?: StandardView): void;
  zoom(factor: number): void;
  viewpoint: Viewpoint;
  /** The corners of the box around everything. */
  extent(): [Point, Point];
  centerOf(refs: Ref[]): Point | undefined;
  project(point: Point): { x: number; y: number } | undefined;
  screenshot(maxWidth?: number): Promise<Blob>;
}

/** Undefined without WebGL. */
export const camera = signal<Camera | undefined>(undefined);
/** Changes with each frame that is drawn, so that overlays can follow. */
export const frameCount = signal(0);

export const layerMode = signal<LayerMode>('body');
/** Show the Body of openings where Reference geometry would be. */
export const showOpenings = signal(false);
export const seeThrough = signal(false);
export const sideBySide = signal(false);
export const showEdges = signal(true);
export const showSpaces = signal(false);
export const orthographic = signal(false);
export const sections = signal<SectionPlane[]>([]);

export const hidden = signal<Products>(new Map());
export const isolation = signal<{ label: string; products: Products; ghost: boolean } | undefined>(undefined);
export const storey = signal<Ref | undefined>(undefined);
export const coloring = signal<Coloring | undefined>(undefined);

/** The points of the measurement so far; undefined while the tool is off. */
export const measurement = signal<Point[] | undefined>(undefined);

export const hasNoReference = computed(() => models.value.every((model) => model.drawn.value?.reference.length === 0));

export function productsOf(model: OpenModel, ids: Iterable<Id>): Products {
  return new Map([[model, withDescendants(model, ids)]]);
}

export function selectedProducts(): Products {
  const idsIn = (model: OpenModel): Id[] => selection.value.filter((ref) => ref.model === model).map((ref) => ref.id);
  return new Map(models.value.map((model) => [model, withDescendants(model, idsIn(model))]));
}

export function hide(products: Products): void {
  hidden.value = new Map(
    models.value.map((model) => [model, new Set([...(hidden.value.get(model) ?? []), ...(products.get(model) ?? [])])]),
  );
}

/** With `ghost` the rest stays faintly visible. */
export function isolate(label: string, products: Products, ghost = true): void {
  batch(() => {
    isolation.value = { label, products, ghost };
    hidden.value = new Map();
    storey.value = undefined;
  });
  camera.value?.frame(products);
}

export function showAll(): void {
  batch(() => {
    hidden.value = new Map();
    isolation.value = storey.value = undefined;
  });
}

export function setLayerMode(mode: LayerMode): void {
  batch(() => {
    layerMode.value = mode;
    sideBySide.value &&= mode === 'both';
  });
}

/** Distinguishable on both themes; the last is for what does not fit in the legend. */
const PALETTE = [
  0x4477dd, 0xee7733, 0x22a06b, 0xcc3355, 0x9966dd, 0xd4b820, 0x33bbcc, 0x996644, 0xee88bb, 0x88bb33, 0x335588,
  0x8a8f98,
];

/** Colours each group of a model's products, and ghosts the rest. The groups past the palette share its last colour. */
export function colorGroups(model: OpenModel, title: string, groups: { label: string; ids: Id[] }[]): void {
  const rest = groups.slice(PALETTE.length - 1);
  const shown =
    rest.length > 1
      ? [
          ...groups.slice(0, PALETTE.length - 1),
          { label: `${rest.length} others`, ids: rest.flatMap((group) => group.ids) },
        ]
      : groups;
  const legend = shown.map((group, at) => ({ ...group, color: PALETTE[at] }));
  // Parts take their whole's colour, unless they have one of their own.
  const inherited = legend.flatMap(({ ids, color }) =>
    Array.from(withDescendants(model, ids), (id) => [id, color] as const),
  );
  const own = legend.flatMap(({ ids, color }) => ids.map((id) => [id, color] as const));
  coloring.value = { model, title, legend, colors: new Map([...inherited, ...own]) };
}
