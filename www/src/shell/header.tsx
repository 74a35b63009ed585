import { Database, Eye, EyeOff, FolderOpen, Keyboard, Moon, Package, Sun, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { dialog, theme } from '../state/layout';
import { type OpenModel, activate, activeModel, closeModel, models } from '../state/models';
import { Button, FileButton } from '../ui/controls';
import { saveGlb } from '../viewport/commands';
import { takeFiles } from './drop';

function ModelChip({ model }: { model: OpenModel }): JSX.Element {
  const { name, visible } = model;
  return (
    <div class={model === activeModel.value ? 'chip active' : 'chip'}>
      <button
        type="button"
        class="clip"
        title={name}
        aria-pressed={model === activeModel.value}
        onClick={() => activate(model)}
      >
        {name}
      </button>
      <Button
        compact
        icon={visible.value ? Eye : EyeOff}
        label={`${visible.value ? 'Hide' : 'Show'} ${name}`}
        onClick={() => (visible.value = !visible.value)}
      />
      <Button compact icon={X} label={`Close ${name}`} onClick={() => closeModel(model)} />
    </div>
  );
}

export function Header(): JSX.Element {
  const isDark = theme.value === 'system' ? matchMedia('(prefers-color-scheme: dark)').matches : theme.value === 'dark';
  const hasModels = models.value.length > 0;
  return (
    <header class="header">
      <img src="./icon.svg" alt="" width={24} height={24} />
      <h1>ifcscope</h1>
      {hasModels && <FileButton multiple icon={FolderOpen} label="Open" onFile={(file) => takeFiles([file])} />}
      <div class="chips">
        {models.value.map((model, at) => (
          <ModelChip key={at} model={model} />
        ))}
      </div>
      {hasModels && <Button compact icon={Package} label="Export GLB" onClick={saveGlb} />}
      <Button compact icon={Database} label="Stored data" onClick={() => (dialog.value = 'storage')} />
      <Button compact icon={Keyboard} label="Keyboard shortcuts" onClick={() => (dialog.value = 'shortcuts')} />
      <Button
        compact
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={() => (theme.value = isDark ? 'light' : 'dark')}
      />
    </header>
  );
}
