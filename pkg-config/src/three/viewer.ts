import { Box3, EventDispatcher, Plane, Ray, Scene, Vector3, WebGLRenderer } from 'three';
import type { Layer } from '../generated.js';
import { CameraRig, type StandardView, type Viewpoint } from './camera.js';
import { type Hit, ModelGroup } from './model-group.js';
import { Pacer } from './pacing.js';

/** Hides what lies in `direction` from `location`. */
export interface SectionPlane {
  location: readonly [number, number, number];
  direction: readonly [number, number, number];
}

export interface ViewSettings {
  /** The layers that are drawn. */
  layers: readonly Layer[];
  /** Draw the body on the left and the other layers on the right, from one camera. */
  sideBySide: boolean;
  /** Let the other layers show through the body. */
  seeThrough: boolean;
  edges: boolean;
  sections: readonly SectionPlane[];
}

export interface ViewerEvents {
  /** A click or a tap. `additive` is true with Shift, Control or Command. */
  pick: { hit: Hit | undefined; additive: boolean };
  /** A frame has been drawn. */
  render: object;
  /** The graphics context was lost, or is back. */
  context: { lost: boolean };
}

/** A pointer that moved further than this between down and up, in pixels, dragged. */
const CLICK_SLACK = 5;

/** Draws model groups on a canvas, only when something has changed. The constructor throws where WebGL 2 is missing. */
export class Viewer extends EventDispatcher<ViewerEvents> {
  readonly renderer: WebGLRenderer;
  /** Add ModelGroups to it, and anything else, then call `update`. */
  readonly scene = new Scene();
  readonly #canvas: HTMLCanvasElement;
  readonly #rig: CameraRig;
  readonly #pacer: Pacer;
  readonly #observer = new ResizeObserver(() => this.#draw());
  #settings: ViewSettings = { layers: ['body'], sideBySide: false, seeThrough: false, edges: true, sections: [] };
  #bounds?: Box3;
  #frame = 0;
  #mayLackShaders = false;
  #hoverTimer = 0;

  constructor(canvas: HTMLCanvasElement) {
    super();
    this.#canvas = canvas;
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.info.autoReset = false;
    this.#pacer = new Pacer(this.renderer);
    this.#rig = new CameraRig(canvas);
    this.#rig.controls.addEventListener('change', () => this.#requestFrame());
    this.#rig.controls.listenToKeyEvents(canvas);
    this.#observer.observe(canvas);
    this.#listen();
  }

  get models(): ModelGroup[] {
    return this.scene.children.filter((child) => child instanceof ModelGroup);
  }

  get viewpoint(): Viewpoint {
    return this.#rig.viewpoint;
  }

  set viewpoint(viewpoint: Viewpoint) {
    this.#rig.viewpoint = viewpoint;
    this.#requestFrame();
  }

  /** Applies settings, and draws a frame soon. Call it after changing a model group too. */
  update(settings: Partial<ViewSettings> = {}): void {
    const { edges, seeThrough, sections, sideBySide } = (this.#settings = { ...this.#settings, ...settings });
    for (const model of this.models) {
      model.showEdges(edges);
      for (const layer of ['reference', 'opening'] as const) model.setSeeThrough(layer, seeThrough);
    }
    this.#showLayers(this.#settings.layers);
    const toPlane = ({ location, direction }: SectionPlane): Plane =>
      new Plane().setFromNormalAndCoplanarPoint(
        new Vector3(...direction).negate().normalize(),
        new Vector3(...location),
      );
    this.renderer.clippingPlanes = sections.map(toPlane);
    // The controls take the canvas for one view, so with two the cursor's place would mislead them.
    this.#rig.controls.zoomToCursor = !sideBySide;
    this.#bounds = undefined;
    this.#mayLackShaders = true;
    this.#requestFrame();
  }

  /** The box of all that is shown. */
  bounds(): Box3 {
    this.#bounds ??= this.models.reduce((box, model) => box.union(model.bounds()), new Box3());
    return this.#bounds.clone();
  }

  /** Frames a box, or all that is shown, from a standard direction or from the present one. */
  fit(box: Box3 = this.bounds(), view?: StandardView): void {
    this.#prepare();
    this.#rig.fit(box, view);
    this.#requestFrame();
  }

  setOrthographic(orthographic: boolean): void {
    this.#rig.setOrthographic(orthographic);
    this.#requestFrame();
  }

  /** Moves toward the target by a factor: 2 halves the distance. */
  zoom(factor: number): void {
    const { position, target, viewHeight } = this.viewpoint;
    const nearer = new Vector3(...target).lerp(new Vector3(...position), 1 / factor).toArray();
    this.viewpoint = viewHeight ? { position, target, viewHeight: viewHeight / factor } : { position: nearer, target };
  }

  /** What is under a point of the canvas, in CSS pixels from its top left corner. */
  pick(x: number, y: number): Hit | undefined {
    const { width, height, panes } = this.#prepare();
    const layers = panes[Math.min(Math.floor(x / width), panes.length - 1)] ?? [];
    const [near, far] = [-1, 1].map((z) =>
      new Vector3((2 * (x % width)) / width - 1, 1 - (2 * y) / height, z).unproject(this.#rig.camera),
    );
    const ray = new Ray(near, far.sub(near).normalize());
    const nearest = (wanted: readonly Layer[]): Hit | undefined => {
      const accept = ({ layer, point }: Hit): boolean =>
        wanted.includes(layer) && this.renderer.clippingPlanes.every((plane) => plane.distanceToPoint(point) >= 0);
      return this.models.flatMap((model) => model.pick(ray, accept) ?? []).sort((a, b) => a.distance - b.distance)[0];
    };
    return (
      (this.#settings.seeThrough ? nearest(layers.filter((layer) => layer !== 'body')) : undefined) ?? nearest(layers)
    );
  }

  /** Where a point of the world is on the canvas, in CSS pixels; undefined behind the camera. */
  project(point: readonly [number, number, number]): { x: number; y: number } | undefined {
    const { width, height } = this.#prepare();
    const world = new Vector3(...point);
    const isBehind =
      !this.viewpoint.viewHeight && world.clone().applyMatrix4(this.#rig.camera.matrixWorldInverse).z >= 0;
    const { x, y } = world.project(this.#rig.camera);
    return isBehind ? undefined : { x: ((x + 1) * width) / 2, y: ((1 - y) * height) / 2 };
  }

  /** The present view as a PNG image, on a CSS colour and at most `maxWidth` pixels wide. */
  screenshot({
    background = 'white',
    maxWidth = Infinity,
  }: { background?: string; maxWidth?: number } = {}): Promise<Blob> {
    this.#draw();
    const scale = Math.min(1, maxWidth / this.#canvas.width);
    const copy = new OffscreenCanvas(Math.ceil(this.#canvas.width * scale), Math.ceil(this.#canvas.height * scale));
    const context = copy.getContext('2d');
    if (context) context.fillStyle = background;
    context?.fillRect(0, 0, copy.width, copy.height);
    context?.drawImage(this.#canvas, 0, 0, copy.width, copy.height);
    return copy.convertToBlob({ type: 'image/png' });
  }

  dispose(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#hoverTimer);
    this.#observer.disconnect();
    this.#rig.controls.dispose();
    for (const model of this.models) model.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  #listen(): void {
    const canvas = this.#canvas;
    let down: PointerEvent | undefined;
    canvas.addEventListener(
      'pointerdown',
      (event) => (down = event.isPrimary && event.button === 0 ? event : undefined),
    );
    canvas.addEventListener('pointerup', (event) => {
      if (!down || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_SLACK) return;
      this.dispatchEvent({
        type: 'pick',
        hit: this.pick(event.offsetX, event.offsetY),
        additive: event.shiftKey || event.ctrlKey || event.metaKey,
      });
    });
    canvas.addEventListener('pointermove', (event) =>
      this.#hover(event.buttons === 0 && event.pointerType === 'mouse' ? event : undefined),
    );
    canvas.addEventListener('pointerleave', () => this.#hover(undefined));
    canvas.addEventListener('webglcontextlost', () => this.dispatchEvent({ type: 'context', lost: true }));
    canvas.addEventListener('webglcontextrestored', () => {
      this.dispatchEvent({ type: 'context', lost: false });
      this.#requestFrame();
    });
  }

  /** Waits for the pointer to rest, since a pick in a large model takes some milliseconds. */
  #hover(event: PointerEvent | undefined): void {
    const [x, y] = [event?.offsetX ?? 0, event?.offsetY ?? 0];
    clearTimeout(this.#hoverTimer);
    this.#hoverTimer = window.setTimeout(() => {
      const hit = event && this.pick(x, y);
      const changes = this.models.map((model) => model.setHovered(hit?.model === model ? hit.product : undefined));
      if (changes.includes(true)) this.#requestFrame();
    }, 40);
  }

  #showLayers(shown: readonly Layer[]): void {
    for (const model of this.models) {
      for (const layer of ['body', 'reference', 'opening'] as const) model.layer(layer).visible = shown.includes(layer);
    }
  }

  /** Readies the camera, and returns the size of a pane and the layers of each. */
  #prepare(): { width: number; height: number; panes: (readonly Layer[])[] } {
    const { layers, sideBySide } = this.#settings;
    const panes = sideBySide
      ? [layers.filter((layer) => layer === 'body'), layers.filter((layer) => layer !== 'body')]
      : [layers];
    const [width, height] = [
      Math.max(1, this.#canvas.clientWidth) / panes.length,
      Math.max(1, this.#canvas.clientHeight),
    ];
    this.#rig.prepare(width / height, this.bounds());
    return { width, height, panes };
  }

  #requestFrame(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#pacer.isBusy || (this.#mayLackShaders && this.#pacer.compile(this.scene, this.#rig.camera))) {
        return this.#requestFrame();
      }
      this.#mayLackShaders = false;
      this.#draw();
    });
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { renderer } = this;
    const { width, height, panes } = this.#prepare();
    const ratio = Math.min(devicePixelRatio, 2);
    if (
      this.#canvas.width !== Math.floor(width * panes.length * ratio) ||
      this.#canvas.height !== Math.floor(height * ratio)
    ) {
      renderer.setDrawingBufferSize(width * panes.length, height, ratio);
    }
    renderer.info.reset();
    renderer.setScissorTest(panes.length > 1);
    panes.forEach((layers, pane) => {
      renderer.setViewport(pane * width, 0, width, height);
      renderer.setScissor(pane * width, 0, width, height);
      this.#showLayers(layers);
      renderer.render(this.scene, this.#rig.camera);
    });
    this.#showLayers(this.#settings.layers);
    this.#pacer.mark();
    this.dispatchEvent({ type: 'render' });
  }
}
