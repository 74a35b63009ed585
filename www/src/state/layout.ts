// The window's own state. What is kept between visits is only a preference, so failing to keep it is no error.
import { type Signal, effect, signal } from '@preact/signals';

export type PanelName =
  'Model' | 'Paths' | 'Constraints' | 'Classifications' | 'Openings' | 'Checks' | 'Problems' | 'Notes';

const PREFIX = 'ifcscope.1.';

function preference<T extends string | number>(name: string, fallback: T): Signal<T> {
  const own = signal(fallback);
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(PREFIX + name) ?? 'null');
    if (typeof stored === typeof fallback) own.value = stored as T;
  } catch {
    // Storage is denied, or holds something else.
  }
  effect(() => {
    const value = own.value;
    try {
      if (value === fallback) localStorage.removeItem(PREFIX + name);
      else localStorage.setItem(PREFIX + name, JSON.stringify(value));
    } catch {
      // Storage is denied or full.
    }
  });
  return own;
}

export function forgetPreferences(): void {
  [theme.value, sideWidth.value, inspectorWidth.value, author.value] = ['system', SIDE_WIDTH, INSPECTOR_WIDTH, ''];
}

const [SIDE_WIDTH, INSPECTOR_WIDTH] = [380, 360];

export const theme = preference<'system' | 'light' | 'dark'>('theme', 'system');
export const sideWidth = preference<number>('side-width', SIDE_WIDTH);
export const inspectorWidth = preference<number>('inspector-width', INSPECTOR_WIDTH);
/** The name that notes are signed with. */
export const author = preference<string>('author', '');

export const panel = signal<PanelName>('Model');
export const dialog = signal<'shortcuts' | 'storage' | undefined>(undefined);

/** The text in the Paths panel's editor, which the inspector can fill. */
export const pathDraft = signal('');

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
