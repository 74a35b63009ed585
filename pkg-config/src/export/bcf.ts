// BIM Collaboration Format 2.1. Elements are written in the order that its schemas require.
import { strToU8, zipSync } from 'fflate';
import type { Report } from '../generated.js';
import { escapeMarkup as text } from './markup.js';

type Vector = readonly [number, number, number];

/** A view, in metres in the model's own coordinates. */
export interface BcfCamera {
  position: Vector;
  direction: Vector;
  up: Vector;
  /** The vertical angle of a perspective view, in degrees. */
  fieldOfView?: number;
  /** The height that an orthographic view shows. With it, the view is orthographic. */
  viewHeight?: number;
}

export interface BcfTopic {
  /** A new one is made if it is missing. */
  guid?: string;
  title: string;
  description?: string;
  /** The default is 'Open'. */
  status?: string;
  author?: string;
  /** In ISO 8601. The default is now. */
  created?: string;
  modified?: string;
  comments?: { text: string; author: string; date: string }[];
  /** The GlobalIds of the elements to select. */
  selection?: string[];
  camera?: BcfCamera;
  /** Each hides what lies in its `direction`. */
  clippingPlanes?: { location: Vector; direction: Vector }[];
  /** A PNG image. */
  snapshot?: Uint8Array;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** `crypto.randomUUID` is missing on pages that are not served securely. */
function newGuid(): string {
  const digit = (mask: number, fixed: number): string =>
    ((crypto.getRandomValues(new Uint8Array(1))[0] & mask) | fixed).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
    place === 'x' ? digit(15, 0) : digit(3, 8),
  );
}

function element(name: string, content: string | number | undefined): string {
  return content === undefined || content === '' ? '' : `<${name}>${text(content)}</${name}>`;
}

function vector(name: string, [x, y, z]: Vector): string {
  return `<${name}>${element('X', x)}${element('Y', y)}${element('Z', z)}</${name}>`;
}

function cameraXml({ position, direction, up, fieldOfView = 45, viewHeight }: BcfCamera): string {
  const pose =
    vector('CameraViewPoint', position) + vector('CameraDirection', direction) + vector('CameraUpVector', up);
  if (viewHeight !== undefined)
    return `<OrthogonalCamera>${pose}${element('ViewToWorldScale', viewHeight)}</OrthogonalCamera>`;
  // The 2.1 schema allows no other angles.
  return `<PerspectiveCamera>${pose}${element('FieldOfView', Math.min(60, Math.max(45, fieldOfView)))}</PerspectiveCamera>`;
}

function viewpointXml({ selection = [], camera, clippingPlanes = [] }: BcfTopic, guid: string): string {
  const selected = selection.filter((id) => /^[\w$]{22}$/.test(id)).map((id) => `<Component IfcGuid="${id}"/>`);
  const planes = clippingPlanes.map(
    ({ location, direction }) =>
      `<ClippingPlane>${vector('Location', location)}${vector('Direction', direction)}</ClippingPlane>`,
  );
  return `${DECLARATION}<VisualizationInfo Guid="${guid}">
<Components>${selected.length > 0 ? `<Selection>${selected.join('')}</Selection>` : ''}<Visibility DefaultVisibility="true"/></Components>
${camera ? cameraXml(camera) : ''}${planes.length > 0 ? `<ClippingPlanes>${planes.join('')}</ClippingPlanes>` : ''}
</VisualizationInfo>\n`;
}

function markupXml(topic: BcfTopic, guid: string, viewpoint: string): string {
  const {
    title,
    description,
    status = 'Open',
    author,
    created = new Date().toISOString(),
    modified,
    comments = [],
    snapshot,
  } = topic;
  const remarks = comments.map(
    (each) =>
      `<Comment Guid="${newGuid()}">${element('Date', each.date)}<Author>${text(each.author)}</Author><Comment>${text(each.text)}</Comment></Comment>`,
  );
  return `${DECLARATION}<Markup>
<Topic Guid="${guid}" TopicType="Issue" TopicStatus="${text(status)}">
<Title>${text(title)}</Title>${element('CreationDate', created)}${element('CreationAuthor', author || 'ifcscope')}${element('ModifiedDate', modified)}${element('Description', description)}
</Topic>${remarks.join('\n')}
<Viewpoints Guid="${viewpoint}"><Viewpoint>viewpoint.bcfv</Viewpoint>${snapshot ? '<Snapshot>snapshot.png</Snapshot>' : ''}</Viewpoints>
</Markup>\n`;
}

/** The bytes of a `.bcf` file. */
export function writeBcf(topics: readonly BcfTopic[]): Uint8Array<ArrayBuffer> {
  const files: Record<string, Uint8Array> = {
    'bcf.version': strToU8(`${DECLARATION}<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>\n`),
  };
  for (const topic of topics) {
    // The guid names a folder, so nothing else may pass for one.
    const guid = topic.guid && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(topic.guid) ? topic.guid : newGuid();
    const viewpoint = newGuid();
    files[`${guid}/markup.bcf`] = strToU8(markupXml(topic, guid, viewpoint));
    files[`${guid}/viewpoint.bcfv`] = strToU8(viewpointXml(topic, viewpoint));
    if (topic.snapshot) files[`${guid}/snapshot.png`] = topic.snapshot;
  }
  return zipSync(files);
}

/** A topic for each requirement that does not pass, with its failing elements selected. */
export function reportToBcf(report: Report): Uint8Array<ArrayBuffer> {
  const LISTED = 50;
  const topics = report.requirements
    .filter((requirement) => requirement.verdict !== 'pass')
    .map(({ name, description, rows, verdict }): BcfTopic => {
      const concerned = rows.filter((row) => row.verdict === verdict);
      const lines = concerned
        .slice(0, LISTED)
        .map(({ element, message }) =>
          element ? `#${element.id} ${element.name ?? element.type}: ${message}` : message,
        );
      if (concerned.length > LISTED) lines.push(`And ${concerned.length - LISTED} more.`);
      return {
        title: verdict === 'fail' ? name : `Not evaluated: ${name}`,
        description: [description, ...lines].filter(Boolean).join('\n'),
        selection: [...new Set(concerned.flatMap((row) => row.element?.globalId ?? []))],
      };
    });
  return writeBcf(topics);
}
