// Notes as BCF topics, and back. Reading takes versions 2.0, 2.1 and 3.0.
import { unzipSync } from 'fflate';
import type { BcfTopic } from 'ifcscope';
import type { SectionPlane, Viewpoint } from 'ifcscope/three';
import { newId } from '../../state/review';
import type { Note } from '../../storage/format';

type Vector = [number, number, number];

const MOST_UNPACKED_BYTES = 300e6;

/** BCF has a camera's direction but not how far away its target is, in metres. */
const TARGET_DISTANCE = 10;

function unit(vector: number[]): Vector {
  return vector.map((part) => part / (Math.hypot(...vector) || 1)) as Vector;
}

export function topicOf(note: Note): BcfTopic {
  const { id, title, text, status, author, created, modified, comments, elements, sections, snapshot, viewpoint } =
    note;
  const topic = {
    guid: id,
    title,
    description: text,
    status,
    author,
    created,
    modified,
    comments,
    selection: elements,
    clippingPlanes: sections,
    snapshot,
  };
  if (!viewpoint) return topic;
  const direction = unit(viewpoint.target.map((part, axis) => part - viewpoint.position[axis]));
  const up = unit(direction.map((part, axis) => Number(axis === 2) - part * direction[2]));
  return { ...topic, camera: { position: viewpoint.position, direction, up, viewHeight: viewpoint.viewHeight } };
}

function parse(bytes: Uint8Array, name: string): Document {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const document = new DOMParser().parseFromString(new TextDecoder(encoding).decode(bytes), 'application/xml');
  if (document.querySelector('parsererror')) throw new Error(`${name} is not well-formed XML.`);
  return document;
}

function textOf(parent: ParentNode | null | undefined, name: string): string {
  return Array.from(parent?.children ?? []).find((child) => child.localName === name)?.textContent ?? '';
}

function vectorOf(parent: ParentNode, name: string): Vector {
  return ['X', 'Y', 'Z'].map((axis) => Number(textOf(parent.querySelector(name), axis)) || 0) as Vector;
}

function dateOf(text: string, fallback: string): string {
  return Number.isNaN(Date.parse(text)) ? fallback : new Date(text).toISOString();
}

function viewOf(document: Document | undefined): Pick<Note, 'elements' | 'sections' | 'viewpoint'> {
  const all = (selector: string): Element[] => Array.from(document?.querySelectorAll(selector) ?? []);
  const selected = all('Selection > Component, Components > Component:not([Selected=false])');
  const sections: SectionPlane[] = all('ClippingPlane').map((plane) => ({
    location: vectorOf(plane, 'Location'),
    direction: unit(vectorOf(plane, 'Direction')),
  }));
  const camera = all('PerspectiveCamera, OrthogonalCamera').at(0);
  let viewpoint: Viewpoint | undefined;
  if (camera) {
    const [position, direction] = [vectorOf(camera, 'CameraViewPoint'), unit(vectorOf(camera, 'CameraDirection'))];
    const target = position.map((part, axis) => part + TARGET_DISTANCE * direction[axis]) as Vector;
    viewpoint = { position, target, viewHeight: Number(textOf(camera, 'ViewToWorldScale')) || undefined };
  }
  return { elements: selected.flatMap((component) => component.getAttribute('IfcGuid') ?? []), sections, viewpoint };
}

function noteOf(
  folder: string,
  files: Partial<Record<string, Uint8Array>>,
  markup: Document,
): Omit<Note, 'format' | 'project'> {
  const topic = markup.querySelector('Topic');
  const named = (element: string, fallback: string): Uint8Array | undefined =>
    files[
      folder +
        (Array.from(markup.querySelectorAll(element)).find((own) => own.childElementCount === 0 && own.textContent)
          ?.textContent ?? fallback)
    ];
  const viewpoint = named('Viewpoint', 'viewpoint.bcfv');
  const snapshot = named('Snapshot', 'snapshot.png');
  const created = dateOf(textOf(topic, 'CreationDate'), new Date().toISOString());
  const comments = Array.from(markup.querySelectorAll('Comment[Guid]'), (comment) => ({
    text: textOf(comment, 'Comment'),
    author: textOf(comment, 'Author'),
    date: dateOf(textOf(comment, 'Date'), created),
  }));
  return {
    id: topic?.getAttribute('Guid')?.toLowerCase() ?? newId(),
    title: textOf(topic, 'Title'),
    text: textOf(topic, 'Description'),
    status: topic?.getAttribute('TopicStatus') || 'Open',
    author: textOf(topic, 'CreationAuthor'),
    created,
    modified: [dateOf(textOf(topic, 'ModifiedDate'), created), ...comments.map((comment) => comment.date)].reduce(
      (a, b) => (a > b ? a : b),
    ),
    comments,
    snapshot: snapshot?.[1] === 0x50 ? snapshot.slice() : undefined,
    ...viewOf(viewpoint && parse(viewpoint, `${folder}'s viewpoint`)),
  };
}

export function readBcf(bytes: Uint8Array): Omit<Note, 'format' | 'project'>[] {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isWanted = /\.(bcf|bcfv|png)$/i.test(name) && !name.startsWith('__MACOSX');
      if (isWanted && (unpacked += originalSize) > MOST_UNPACKED_BYTES)
        throw new Error('It unpacks to more than 300 MB.');
      return isWanted;
    },
  });
  const markups = Object.keys(files).filter((name) => name.endsWith('markup.bcf'));
  if (markups.length === 0) throw new Error('It holds no BCF topic.');
  return markups.map((name) => noteOf(name.slice(0, -'markup.bcf'.length), files, parse(files[name], name)));
}
