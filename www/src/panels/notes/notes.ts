// Making, showing and exchanging notes.
import { batch, computed, signal } from '@preact/signals';
import { writeBcf } from 'ifcscope';
import { author, panel } from '../../state/layout';
import { errorText, tell } from '../../state/messages';
import { type OpenModel, activeModel, models, nameOf } from '../../state/models';
import { newId, notes, putNote } from '../../state/review';
import { type Ref, selection, setSelection } from '../../state/selection';
import * as view from '../../state/view';
import type { Note } from '../../storage/format';
import { download } from '../../ui/files';
import { plural } from '../../ui/format';
import { readBcf, topicOf } from './bcf';

const SNAPSHOT_WIDTH = 900;

/** The notes on the projects that are open. */
export const notesHere = computed(() =>
  notes.value.filter((note) => models.value.some((model) => model.project === note.project)),
);

/** The id of the note that is open for editing. */
export const openNote = signal<string | undefined>(undefined);

/** A note on the selection, with the present view. */
export async function addNote(): Promise<void> {
  const [model, camera, refs, now] = [activeModel.value, view.camera.value, selection.value, new Date().toISOString()];
  if (!model) return;
  const [viewpoint, image] = [camera?.viewpoint, await camera?.screenshot(SNAPSHOT_WIDTH)];
  const summaries = await Promise.all(
    models.value.map((own) => own.api.summaries(refs.filter((ref) => ref.model === own).map((ref) => ref.id))),
  );
  const note = {
    id: newId(),
    project: model.project,
    title:
      refs.length === 1
        ? nameOf(model, refs[0].id)
        : `Note on ${refs.length > 0 ? plural(refs.length, 'element') : 'the model'}`,
    text: '',
    status: 'Open',
    author: author.value,
    created: now,
    modified: now,
    elements: summaries.flat().flatMap((summary) => summary.globalId ?? []),
    point: camera?.centerOf(refs),
    viewpoint,
    sections: view.sections.value,
    snapshot: image && new Uint8Array(await image.arrayBuffer()),
    comments: [],
  };
  batch(() => {
    putNote(note);
    [panel.value, openNote.value] = ['Notes', note.id];
  });
}

async function find(globalIds: string[]): Promise<Ref[]> {
  const lookups = models.value.flatMap((model) =>
    globalIds.map(async (globalId) => ({ model, id: await model.api.byGlobalId(globalId) })),
  );
  return (await Promise.all(lookups)).filter((ref): ref is Ref => ref.id !== undefined);
}

/** Opens the note, and returns to its selection and its view. */
export async function showNote(note: Note): Promise<void> {
  [panel.value, openNote.value] = ['Notes', note.id];
  const refs = await find(note.elements);
  const camera = view.camera.value;
  view.showAll();
  setSelection(refs);
  view.sections.value = note.sections;
  if (camera && note.viewpoint) camera.viewpoint = note.viewpoint;
  else if (refs.length > 0) camera?.frame(view.selectedProducts());
  if (refs.length < note.elements.length)
    tell({
      kind: 'info',
      text: `The open models lack ${plural(note.elements.length - refs.length, 'element')} of this note.`,
    });
}

export function exportNotes(name: string, list: Note[]): void {
  download(`${name}.bcf`, writeBcf(list.map(topicOf)));
}

export async function importNotes(model: OpenModel, file: File): Promise<void> {
  try {
    const read = readBcf(new Uint8Array(await file.arrayBuffer()));
    for (const note of read)
      putNote({ ...note, project: model.project, point: view.camera.value?.centerOf(await find(note.elements)) });
    tell({ kind: 'info', text: `Read ${plural(read.length, 'note')} from ${file.name}.` });
  } catch (error) {
    tell({ kind: 'error', text: `${file.name} cannot be read as BCF. ${errorText(error)}` });
  }
}
