import { tell } from '../state/messages';

/** Installs the service worker that keeps the app for use without a network. */
export async function workOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register('./sw.js');
    const announce = (): void => {
      if (registration.waiting && navigator.serviceWorker.controller) {
        tell({ kind: 'info', text: 'A new version is ready. It starts once every ifcscope tab has been closed.' });
      }
    };
    announce();
    registration.addEventListener('updatefound', () =>
      registration.installing?.addEventListener('statechange', announce),
    );
  } catch {
    // Without HTTPS, and in some private windows, there are no service workers. The app then needs its host.
  }
}
