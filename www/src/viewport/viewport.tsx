import 'ifcscope/element';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { selection } from '../state/selection';
import { camera, selectedProducts } from '../state/view';
import { Legend, Notices, Tasks } from './notices';
import { Overlay } from './overlay';
import { connect } from './scene';
import { SectionControls } from './sections';
import { Toolbar } from './toolbar';

export function Viewport(): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = document.createElement('ifc-scope');
    host.current?.append(element);
    return connect(element.viewer);
  }, []);
  return (
    <section class="viewport" aria-label="3D view">
      <div
        ref={host}
        class="canvas"
        onDblClick={() => selection.value.length > 0 && camera.value?.frame(selectedProducts())}
      />
      <Overlay />
      <div class="viewport-top">
        {camera.value && <Toolbar />}
        <SectionControls />
        <Notices />
      </div>
      <div class="viewport-bottom">
        <Legend />
        <Tasks />
      </div>
    </section>
  );
}
