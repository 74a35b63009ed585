// What the toolbar and the keyboard can do to the view.
import { type GeometryBatch, toGlb } from 'ifcscope';
import { activeModel, runTask } from '../state/models';
import { selection, setSelection } from '../state/selection';
import * as view from '../state/view';
import { download, stem } from '../ui/files';

export function fit(): void {
  view.camera.value?.frame(selection.value.length > 0 ? view.selectedProducts() : undefined);
}

export function hideSelection(): void {
  view.hide(view.selectedProducts());
  setSelection([]);
}

export function isolateSelection(ghost: boolean): void {
  if (selection.value.length > 0) view.isolate('the selection', view.selectedProducts(), ghost);
}

export function toggleMeasuring(): void {
  view.measurement.value = view.measurement.value ? undefined : [];
}

export function toggleSideBySide(): void {
  view.setLayerMode('both');
  view.sideBySide.value = !view.sideBySide.value;
  view.camera.value?.frame();
}

/** A plane through the middle of the model, square to an axis. */
export function addSection(axis: number): void {
  const [min, max] = view.camera.value?.extent() ?? [];
  if (!min || !max) return;
  const location = min.map((low, at) => (low + max[at]) / 2) as view.Point;
  // The side that the home view looks from is the one that goes.
  const direction = [1, -1, 1].map((sign, at) => (at === axis ? sign : 0)) as view.Point;
  view.sections.value = [...view.sections.value, { location, direction }];
}

export function toggleSections(): void {
  if (view.sections.value.length > 0) view.sections.value = [];
  else addSection(2);
}

export async function saveScreenshot(): Promise<void> {
  const image = await view.camera.value?.screenshot();
  if (image) download(`${stem(activeModel.value?.name ?? 'view')}.png`, image);
}

export async function saveGlb(): Promise<void> {
  const model = activeModel.value;
  if (!model) return;
  await runTask(`Exporting ${model.name}`, async (signal) => {
    const layers: Record<'body' | 'reference', GeometryBatch[]> = { body: [], reference: [] };
    for (const layer of ['body', 'reference'] as const) {
      for await (const batch of model.api.geometry({ layer, signal })) layers[layer].push(batch);
    }
    download(`${stem(model.name)}.glb`, toGlb(layers, { summaries: await model.api.summaries(model.rows.keys()) }));
  });
}
