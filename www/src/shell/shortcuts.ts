import { addNote } from '../panels/notes/notes';
import { dialog, panel } from '../state/layout';
import { attempt } from '../state/messages';
import { setSelection, travel } from '../state/selection';
import * as view from '../state/view';
import * as commands from '../viewport/commands';

function search(): void {
  panel.value = 'Model';
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.panel:not([hidden]) [type=search]')?.focus());
}

function escape(): void {
  if (view.measurement.value) view.measurement.value = undefined;
  else setSelection([]);
}

export const SHORTCUTS: [key: string, meaning: string, run: () => unknown][] = [
  ['1', 'Body', () => view.setLayerMode('body')],
  ['2', 'Reference', () => view.setLayerMode('reference')],
  ['3', 'Both', () => view.setLayerMode('both')],
  ['F', 'Fit the selection, or everything', commands.fit],
  ['+', 'Zoom in', () => view.camera.value?.zoom(1.3)],
  ['-', 'Zoom out', () => view.camera.value?.zoom(1 / 1.3)],
  ['O', 'Orthographic or perspective', () => (view.orthographic.value = !view.orthographic.value)],
  ['H', 'Hide the selection', commands.hideSelection],
  ['I', 'Isolate the selection', () => commands.isolateSelection(false)],
  ['G', 'Ghost the rest', () => commands.isolateSelection(true)],
  ['A', 'Show all', view.showAll],
  ['X', 'Section', commands.toggleSections],
  ['M', 'Measure', commands.toggleMeasuring],
  ['N', 'New note', addNote],
  ['[', 'Back to the previous selection', () => travel(-1)],
  [']', 'Forward', () => travel(1)],
  ['/', 'Search', search],
  ['Escape', 'End measuring, or clear the selection', escape],
  ['?', 'This list', () => (dialog.value = 'shortcuts')],
];

export function onShortcut(event: KeyboardEvent): void {
  const isTyping =
    event.target instanceof Element &&
    event.target.matches('textarea, select, input:not([type=checkbox], [type=range])');
  // AltGr, which many keyboards need for brackets, reports both Control and Alt.
  const isCommand = event.metaKey || event.ctrlKey !== event.altKey;
  const shortcut = SHORTCUTS.find(([key]) => key.toLowerCase() === event.key.toLowerCase());
  if (!shortcut || isTyping || isCommand || dialog.value || event.defaultPrevented) return;
  event.preventDefault();
  attempt(shortcut[2]);
}
