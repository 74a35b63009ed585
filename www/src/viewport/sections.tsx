import type { SectionPlane } from 'ifcscope/three';
import { FlipVertical2, Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { type Point, camera, sections } from '../state/view';
import { Button } from '../ui/controls';
import { addSection } from './commands';

const AXES = ['X', 'Y', 'Z'];

function SectionRow({ plane, extent: [min, max] }: { plane: SectionPlane; extent: [Point, Point] }): JSX.Element {
  // A plane from a BCF file can be tilted. It slides along the axis that it faces most.
  const sizes = plane.direction.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const replace = (...others: SectionPlane[]): unknown =>
    (sections.value = sections.value.flatMap((own) => (own === plane ? others : [own])));
  const slide = (value: number): unknown => replace({ ...plane, location: plane.location.with(axis, value) as Point });
  const [low, high] = [min[axis] - 0.01, max[axis] + 0.01];
  return (
    <div class="line">
      <strong>{AXES[axis]}</strong>
      <input
        type="range"
        aria-label={`Section along ${AXES[axis]}`}
        min={low}
        max={high}
        step={(high - low) / 400}
        value={plane.location[axis]}
        onInput={(event) => slide(event.currentTarget.valueAsNumber)}
      />
      <Button
        compact
        icon={FlipVertical2}
        label="Flip section"
        onClick={() => replace({ ...plane, direction: plane.direction.map((part) => -part) as Point })}
      />
      <Button compact icon={X} label="Remove section" onClick={replace} />
    </div>
  );
}

export function SectionControls(): JSX.Element | null {
  const extent = camera.value?.extent();
  if (!extent || sections.value.length === 0) return null;
  return (
    <div class="card">
      {sections.value.map((plane, at) => (
        <SectionRow key={at} plane={plane} extent={extent} />
      ))}
      <div class="line">
        {AXES.map((name, axis) => (
          <Button
            key={name}
            icon={Plus}
            label={`${name} plane`}
            disabled={sections.value.length >= 6}
            onClick={() => addSection(axis)}
          />
        ))}
      </div>
    </div>
  );
}
