// Keeps the viewer equal to the app's state, and streams each model's geometry into it.
import { effect, untracked } from '@preact/signals';
import type { GeometryBatch, Id, Layer } from 'ifcscope';
import { type Hit, ModelGroup, type ProductStyle, type Viewer } from 'ifcscope/three';
import { Box3, Vector3 } from 'three';
import { errorText, tell } from '../state/messages';
import { type OpenModel, models, nodeOf, runTask, withDescendants } from '../state/models';
import { choose, selectedIds, setSelection } from '../state/selection';
import * as view from '../state/view';
import { meshBody } from './meshing';

/** Selecting a storey or a building should not paint all that is in it. */
const STRUCTURE = /^Ifc(Project|Site|Building|BuildingStorey|Space|Facility|Bridge|Road|Railway)(Part)?$/;

/** A measured point this near to a corner, in pixels, is that corner. */
const SNAP = 12;

/** The products of the chosen storey, and of the storeys at its height in the other models. */
function storeyProducts(model: OpenModel): Set<Id> | undefined {
  const chosen = view.storey.value;
  if (!chosen || !models.value.includes(chosen.model)) return undefined;
  const { elevation, name } = nodeOf(chosen.model, chosen.id) ?? {};
  const isLevel = (node: OpenModel['tree'][number]): boolean =>
    node.name === name || Math.abs((node.elevation ?? NaN) - (elevation ?? NaN)) < 0.01;
  return withDescendants(
    model,
    model === chosen.model
      ? [chosen.id]
      : model.tree.filter((node) => node.type === 'IfcBuildingStorey' && isLevel(node)).map((node) => node.id),
  );
}

function styleOf(model: OpenModel): (id: Id) => ProductStyle {
  const typeOf = (id: Id): string => nodeOf(model, id)?.type ?? '';
  const chosen = selectedIds.value.get(model) ?? new Set();
  const parts = withDescendants(
    model,
    [...chosen].filter((id) => !STRUCTURE.test(typeOf(id))),
  );
  const [hidden, inStorey, showSpaces] = [view.hidden.value.get(model), storeyProducts(model), view.showSpaces.value];
  const isolation = [...(view.isolation.value?.products.keys() ?? [])].some((own) => models.value.includes(own))
    ? view.isolation.value
    : undefined;
  const colors = view.coloring.value?.model === model ? view.coloring.value.colors : undefined;
  // Spaces are hidden at first. One that is isolated or coloured shows, unless that is only because its storey is.
  const isPointedAt = (id: Id): boolean =>
    [isolation?.products.get(model), colors].some((ids) => ids?.has(id) && !ids.has(nodeOf(model, id)?.parent ?? NaN));
  return (id) => {
    const isOutside = isolation !== undefined && !isolation.products.get(model)?.has(id);
    const isUnwantedSpace =
      /^Ifc(Space|SpatialZone)$/.test(typeOf(id)) && !showSpaces && !chosen.has(id) && !isPointedAt(id);
    return {
      hidden: hidden?.has(id) || inStorey?.has(id) === false || (isOutside && !isolation.ghost) || isUnwantedSpace,
      ghost: isOutside || colors?.has(id) === false,
      selected: chosen.has(id) || (parts.has(id) && typeOf(id) !== 'IfcOpeningElement'),
      color: colors?.get(id),
    };
  };
}

function shownLayers(): Layer[] {
  const others: Layer[] = view.showOpenings.value ? ['reference', 'opening'] : ['reference'];
  return { body: ['body' as const], reference: others, both: ['body' as const, ...others] }[view.layerMode.value];
}

async function stream(model: OpenModel, group: ModelGroup, viewer: Viewer | undefined): Promise<void> {
  // The camera follows the model as it grows, until the user moves it.
  const pose = (): string =>
    JSON.stringify(viewer?.viewpoint, (_, value: unknown) =>
      typeof value === 'number' ? Math.round(value * 1e4) : value,
    );
  let fitted = pose();
  const follow = (): void => {
    viewer?.update();
    if (!viewer || pose() !== fitted) return;
    viewer.fit(undefined, 'home');
    fitted = pose();
  };
  const add = (batch: GeometryBatch, layer: Layer): void => {
    if (!models.value.includes(model)) throw new Error('The model has been closed.');
    group.addBatch(batch, layer);
    follow();
  };
  try {
    await runTask(`Drawing ${model.name}`, async (signal, share) => {
      await meshBody(model, signal, (batch, done) => {
        add(batch, 'body');
        share.value = done;
      });
      for (const layer of ['reference', 'opening'] as const) {
        for await (const batch of model.api.geometry({ layer, edges: true, signal })) add(batch, layer);
      }
    });
  } catch (error) {
    if (models.value.includes(model))
      tell({ kind: 'error', text: `${model.name} could not be drawn in full. ${errorText(error)}` });
  }
  const drawn = {
    body: group.products('body'),
    reference: group.products('reference'),
    opening: group.products('opening'),
  };
  model.drawn.value = drawn;
  if (drawn.body.length === 0 && drawn.reference.length > 0) {
    view.setLayerMode('both');
    follow();
  }
}

/** An element is easier to recognise with a little of what is around it. */
function withSurroundings(box: Box3): Box3 {
  return box.isEmpty() ? box : box.expandByScalar(Math.min(0.8, 0.3 * box.getSize(new Vector3()).length()));
}

function cameraOf(viewer: Viewer, groups: Map<OpenModel, ModelGroup>): view.Camera {
  const boxOf = (products: Iterable<[OpenModel, Iterable<Id>]>): Box3 =>
    [...products].reduce((box, [model, ids]) => box.union(groups.get(model)?.bounds(ids) ?? box), new Box3());
  return {
    frame: (products, direction) => viewer.fit(products && withSurroundings(boxOf(products)), direction),
    zoom: (factor) => viewer.zoom(factor),
    get viewpoint() {
      return viewer.viewpoint;
    },
    set viewpoint(viewpoint) {
      view.orthographic.value = viewpoint.viewHeight !== undefined;
      viewer.viewpoint = viewpoint;
    },
    extent() {
      const box = viewer.bounds().isEmpty() ? new Box3(new Vector3(), new Vector3()) : viewer.bounds();
      return [box.min.toArray(), box.max.toArray()];
    },
    centerOf(refs) {
      const box = boxOf(refs.map(({ model, id }) => [model, withDescendants(model, [id])]));
      return box.isEmpty() ? undefined : box.getCenter(new Vector3()).toArray();
    },
    project: (point) => viewer.project(point),
    screenshot: (maxWidth) =>
      viewer.screenshot({ maxWidth, background: getComputedStyle(document.body).backgroundColor }),
  };
}

function snapped(viewer: Viewer, { point, corners }: Hit): view.Point {
  const onScreen = viewer.project(point.toArray());
  const away = (corner: Vector3): number => {
    const own = viewer.project(corner.toArray());
    return own && onScreen ? Math.hypot(own.x - onScreen.x, own.y - onScreen.y) : Infinity;
  };
  const [nearest] = corners.toSorted((a, b) => away(a) - away(b));
  return (away(nearest) < SNAP ? nearest : point).toArray();
}

/** Without a viewer the models are still meshed, since the panels report on that. Returns the way to disconnect. */
export function connect(viewer: Viewer | undefined): () => void {
  const groups = new Map<OpenModel, ModelGroup>();
  view.camera.value = viewer && cameraOf(viewer, groups);
  viewer?.addEventListener('render', () => (view.frameCount.value = view.frameCount.peek() + 1));
  viewer?.addEventListener('pick', ({ hit, additive }) => {
    const model = [...groups].find(([, group]) => group === hit?.model)?.[0];
    const points = view.measurement.value;
    if (points) view.measurement.value = hit ? [...(points.length < 2 ? points : []), snapped(viewer, hit)] : points;
    else if (hit && model) choose({ model, id: hit.product }, additive);
    else if (!additive) setSelection([]);
  });

  const stops = [
    effect(() => {
      for (const [model, group] of [...groups].filter(([known]) => !models.value.includes(known))) {
        group.removeFromParent().dispose();
        groups.delete(model);
      }
      for (const model of models.value) {
        const group = groups.get(model) ?? new ModelGroup();
        if (!groups.has(model)) {
          groups.set(model, group);
          viewer?.scene.add(group);
          void untracked(() => stream(model, group, viewer));
        }
        group.visible = model.visible.value;
        group.setStyle(styleOf(model));
      }
      viewer?.update();
    }),
    effect(() => {
      const { sideBySide, seeThrough, showEdges, sections } = view;
      viewer?.update({
        layers: shownLayers(),
        sideBySide: sideBySide.value,
        seeThrough: seeThrough.value,
        edges: showEdges.value,
        sections: sections.value,
      });
    }),
    effect(() => viewer?.setOrthographic(view.orthographic.value)),
  ];
  return () => {
    for (const stop of stops) stop();
    view.camera.value = undefined;
  };
}
