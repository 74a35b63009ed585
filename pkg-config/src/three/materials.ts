// One small shader draws everything. What differs between products is looked up in a texture, so that hiding,
// colouring and selecting never touch the geometry.
import { DataTexture, DoubleSide, ShaderMaterial, Vector4 } from 'three';
import type { Layer } from '../generated.js';

/** The bits of a product's state. */
export const HIDDEN = 1;
export const GHOST = 2;
export const RECOLORED = 4;
export const SELECTED = 8;
export const HOVERED = 16;

const STATES_PER_ROW = 1024;

/** The colour of each layer that does not use its products' own. */
const LAYER_COLORS: Record<Layer, [number, number, number, number]> = {
  body: [0, 0, 0, 0],
  reference: [0.91, 0.2, 0.62, 0.38],
  opening: [0.95, 0.6, 0.1, 0.38],
};

export type Pass = 'opaque' | 'translucent' | 'edges' | 'wires';

/** Four bytes for each product: the colour that replaces its own, and its state bits. */
export class States {
  readonly uniform = { value: new DataTexture(new Uint8Array(4 * STATES_PER_ROW), STATES_PER_ROW, 1) };

  get #bytes(): Uint8Array {
    return this.uniform.value.image.data as Uint8Array;
  }

  bits(slot: number): number {
    return this.#bytes[4 * slot + 3];
  }

  set(slot: number, bits: number, color?: number): void {
    if (4 * slot >= this.#bytes.length) {
      const grown = new Uint8Array(2 * this.#bytes.length);
      grown.set(this.#bytes);
      this.uniform.value.dispose();
      this.uniform.value = new DataTexture(grown, STATES_PER_ROW, grown.length / 4 / STATES_PER_ROW);
    }
    if (color !== undefined) this.#bytes.set([color >> 16, color >> 8, color], 4 * slot);
    this.#bytes[4 * slot + 3] = bits;
    this.uniform.value.needsUpdate = true;
  }
}

const VERTEX = /* glsl */ `
uniform sampler2D states;
uniform vec4 layerColor;
attribute vec4 tint;
attribute float slot;
#ifdef INSTANCED
attribute mat4 placement;
#endif
varying vec4 vColor;
varying vec3 vNormal;
varying vec3 vToward;
varying vec2 vDepth;
#include <clipping_planes_pars_vertex>

void main() {
  vec4 state = texelFetch(states, ivec2(int(slot) % ${STATES_PER_ROW}, int(slot) / ${STATES_PER_ROW}), 0);
  int bits = int(state.a * 255.0 + 0.5);
  bool isGhost = (bits & ${GHOST}) != 0 && (bits & ${SELECTED}) == 0;
  vec4 color = layerColor.a > 0.0 ? layerColor : vec4(tint.rgb, tint.a < 1.0 ? max(tint.a, 0.15) : 1.0);
  if ((bits & ${RECOLORED}) != 0) color.rgb = state.rgb;
  #if defined(EDGES) || defined(WIRES)
    color = layerColor.a > 0.0 ? vec4(color.rgb * 0.8, 1.0) : vec4(color.rgb * 0.3, 0.55);
  #endif
  if ((bits & ${SELECTED}) != 0) color = vec4(mix(color.rgb, vec3(0.1, 0.45, 1.0), 0.75), max(color.a, 0.6));
  if ((bits & ${HOVERED}) != 0) color.rgb = mix(color.rgb, vec3(0.45, 0.72, 1.0), 0.35);
  if (isGhost) color = vec4(0.55, 0.58, 0.62, 0.07);
  vColor = color;

  #ifdef INSTANCED
    vec4 mvPosition = modelViewMatrix * placement * vec4(position, 1.0);
    vNormal = normalMatrix * (transpose(inverse(mat3(placement))) * normal);
  #else
    vec4 mvPosition = modelViewMatrix * vec4(position, 1.0);
    vNormal = normalMatrix * normal;
  #endif
  vToward = isOrthographic ? vec3(0.0, 0.0, 1.0) : -mvPosition.xyz;
  #include <clipping_planes_vertex>

  bool isSkipped = (bits & ${HIDDEN}) != 0;
  #if defined(OPAQUE_PASS)
    isSkipped = isSkipped || color.a < 1.0;
  #elif defined(TRANSLUCENT_PASS)
    isSkipped = isSkipped || color.a >= 1.0;
  #endif
  gl_Position = isSkipped ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * mvPosition;
  vDepth = gl_Position.zw;
  gl_PointSize = 7.0;
}`;

const FRAGMENT = /* glsl */ `
varying vec4 vColor;
varying vec3 vNormal;
varying vec3 vToward;
varying vec2 vDepth;
#include <clipping_planes_pars_fragment>

void main() {
  #include <clipping_planes_fragment>
  vec3 color = vColor.rgb;
  #ifdef EDGES
    // A rasteriser's own depth for a line much shorter than a pixel can be so far off that it shows through walls.
    gl_FragDepth = 0.5 + 0.5 * vDepth.x / vDepth.y;
  #endif
  #if defined(OPAQUE_PASS) || defined(TRANSLUCENT_PASS)
    vec3 normal = normalize(vNormal);
    float facing = dot(normal, normalize(vToward));
    if (facing < 0.0) normal = -normal;
    // Sky from above, and a key light over the viewer's left shoulder.
    float sky = dot(normal, viewMatrix[2].xyz);
    float key = max(dot(normal, normalize(vec3(-0.45, 0.5, 0.75))), 0.0);
    color *= 0.62 + 0.1 * sky + 0.36 * key;
    #if NUM_CLIPPING_PLANES > 0 && defined(OPAQUE_PASS)
      // The inside of a solid shows only where a section opens it. In one flat tone it reads as the cut face.
      if (facing < -0.05) color = vColor.rgb * 0.42;
    #endif
  #endif
  gl_FragColor = sRGBTransferEOTF(vec4(color, vColor.a));
  #include <colorspace_fragment>
}`;

/** The materials of one layer of one model. */
export class Materials {
  readonly #made = new Map<string, ShaderMaterial>();
  readonly #layer: Layer;
  readonly #states: States;
  #seeThrough = false;

  constructor(layer: Layer, states: States) {
    this.#layer = layer;
    this.#states = states;
  }

  get(pass: Pass, isInstanced: boolean): ShaderMaterial {
    const key = `${pass} ${isInstanced}`;
    const material = this.#made.get(key) ?? this.#make(pass, isInstanced);
    this.#made.set(key, material);
    return material;
  }

  /** Whether the layer shows through what is in front of it. */
  set seeThrough(value: boolean) {
    this.#seeThrough = value;
    for (const material of this.#made.values()) material.depthTest = !value;
  }

  dispose(): void {
    for (const material of this.#made.values()) material.dispose();
  }

  #make(pass: Pass, isInstanced: boolean): ShaderMaterial {
    const mode = { opaque: 'OPAQUE_PASS', translucent: 'TRANSLUCENT_PASS', edges: 'EDGES', wires: 'WIRES' }[pass];
    return new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      defines: { [mode]: '', ...(isInstanced && { INSTANCED: '' }) },
      uniforms: { states: this.#states.uniform, layerColor: { value: new Vector4(...LAYER_COLORS[this.#layer]) } },
      side: DoubleSide,
      forceSinglePass: true,
      clipping: true,
      transparent: pass !== 'opaque',
      depthWrite: pass === 'opaque',
      depthTest: !this.#seeThrough,
      // Faces give way to the edges on them, and the Body to a Reference face that lies in its own.
      polygonOffset: this.#layer === 'body',
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
  }
}
