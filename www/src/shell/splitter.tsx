import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';

const [NARROWEST, WIDEST, KEY_STEP] = [240, 900, 24];

/** `sign` is 1 where moving right widens the panel, and -1 where it narrows it. */
export function Splitter({ label, width, sign }: { label: string; width: Signal<number>; sign: 1 | -1 }): JSX.Element {
  const resize = (to: number): unknown => (width.value = Math.round(Math.max(NARROWEST, Math.min(WIDEST, to))));

  function drag(down: PointerEvent): void {
    const [handle, start] = [down.currentTarget as HTMLElement, width.value];
    down.preventDefault();
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (move) => resize(start + sign * (move.clientX - down.clientX));
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  }

  const nudge = ({ key }: KeyboardEvent): unknown =>
    resize(width.value + sign * ({ ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[key] ?? 0));
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      aria-valuenow={width.value}
      onPointerDown={drag}
      onKeyDown={nudge}
    />
  );
}
