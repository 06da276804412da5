'use client';

import { useQuery } from '@tanstack/react-query';
import { ChevronDown, FileText, Image as ImageIcon, ImageOff, Images } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MediaPickerDialog } from '@/components/media/media-picker';
import { ContextPicker } from '@/components/realms/context-picker';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Popover } from '@/components/ui/popover';
import { SearchList } from '@/components/ui/search-list';
import { can } from '@/lib/access/actor';
import type { Sample } from '@/lib/images/styles/style-example';
import { entityName, type Entity } from '@/lib/media/entities/entity';
import type { Page } from '@/lib/platform/schemas';

/** What a style is shown on, and for whom. */
export interface Scene extends Sample {
  context: Record<string, string>;
}

interface Props {
  scene: Scene;
  onChange(scene: Scene): void;
  /** The URI of Backlot's own picture. */
  builtIn: string;
}

/** So that the next style opens on the same picture. */
function rememberSample(uri: string): void {
  document.cookie = `backlot.sample=${encodeURIComponent(uri)}; path=/admin; samesite=lax`;
}

function Face({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <>
      <span className="text-muted font-normal">{label}</span>{' '}
      <span className="max-w-36 truncate">{value}</span>
      <ChevronDown className="text-muted" />
    </>
  );
}

function EntityPicker({ scene, onChange }: Omit<Props, 'builtIn'>): ReactNode {
  const [open, setOpen] = useState(false);
  const { data } = useQuery({
    queryKey: ['sample-entities'],
    queryFn: () => api<Page<Entity>>('entities?limit=200'),
  });
  const choices = (data?.items ?? []).map((entity) => ({
    value: entityName(entity),
    label: entity.label,
    hint: entityName(entity),
  }));
  const typed = (search: string) =>
    /^[^/]+(\/[^/]+){1,2}$/.test(search) && !choices.some(({ value }) => value === search)
      ? [{ value: search, label: `Use ${search}`, icon: <FileText /> }]
      : [];
  const shown = choices.find(({ value }) => value === scene.entity)?.label ?? scene.entity;
  const trigger = (
    <Button className="pr-2">
      <Face label="Entity" value={shown ?? 'None'} />
    </Button>
  );
  return (
    <Popover
      label="Entity"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
      className="w-80 p-0"
    >
      <SearchList
        label="Find an entity, or type type/id"
        choices={[{ value: '', label: 'None' }, ...choices]}
        extra={typed}
        onChoose={(entity) => {
          setOpen(false);
          onChange({ ...scene, entity: entity || undefined });
        }}
      />
    </Popover>
  );
}

export function SamplePicker({ scene, onChange, builtIn }: Props): ReactNode {
  const [browsing, setBrowsing] = useState(false);
  const readsMedia = can(useViewer().actor, ['media.read', 'media.manage']);
  function choose(sample: string | null): void {
    if (sample) rememberSample(sample);
    onChange({ ...scene, sample });
  }
  const trigger = (
    <Button className="pr-2">
      <Face label="Sample" value={scene.sample?.split('/').at(-1) ?? 'None'} />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger} align="start">
        <MenuItem disabled={!readsMedia} onSelect={() => setBrowsing(true)}>
          <Images /> Choose from the library…
        </MenuItem>
        <MenuItem onSelect={() => choose(builtIn)}>
          <ImageIcon /> Backlot’s own picture
        </MenuItem>
        <MenuItem onSelect={() => choose(null)}>
          <ImageOff /> No source image
        </MenuItem>
      </Menu>
      {scene.sample === null && readsMedia && <EntityPicker scene={scene} onChange={onChange} />}
      <MediaPickerDialog
        open={browsing}
        onOpenChange={setBrowsing}
        filter={{ styleable: true }}
        onPick={([file]) => file && choose(file.uri)}
      />
    </>
  );
}

export function ScenePicker(props: Props): ReactNode {
  const { scene, onChange } = props;
  return (
    <div className="flex flex-wrap items-center gap-2">
      <SamplePicker {...props} />
      <ContextPicker
        className="contents"
        value={scene.context}
        onChange={(context) => onChange({ ...scene, context })}
      />
    </div>
  );
}
