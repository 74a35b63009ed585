// A file can be dropped anywhere. Its name says which panel it is for; anything else is tried as a model.
import { checkAgainst } from '../panels/checks/checks';
import { importNotes } from '../panels/notes/notes';
import { panel } from '../state/layout';
import { activeModel, openModel } from '../state/models';

const RULES = /\.(ids|mvdxml|xml)$/i;
const NOTES = /\.bcf(zip)?$/i;

export async function takeFiles(files: File[]): Promise<void> {
  const isForPanel = (file: File): boolean => RULES.test(file.name) || NOTES.test(file.name);
  for (const file of files.filter((each) => !isForPanel(each))) await openModel(file);
  for (const file of files.filter(isForPanel)) {
    const model = activeModel.value;
    if (!model) throw new Error(`${file.name} is not a model. Open an IFC file first, then drop this again.`);
    panel.value = RULES.test(file.name) ? 'Checks' : 'Notes';
    await (RULES.test(file.name) ? checkAgainst(model, file) : importNotes(model, file));
  }
}
