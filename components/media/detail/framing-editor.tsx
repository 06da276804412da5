'use client';

import { Crop, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { toMachineName } from '@/components/ui/format';
import { Popover } from '@/components/ui/popover';
import { SearchList } from '@/components/ui/search-list';
import { Segmented } from '@/components/ui/segmented';
import { cropOf } from '@/lib/media/media-file';
import type { Framing } from './framing';
import { FramingStage, type StageImage } from './framing-stage';

interface Props {
  image: StageImage;
  value: Framing;
  onChange(value: Framing): void;
  /** The crops that styles ask for. */
  cropNames: string[];
  readOnly: boolean;
}

/** No crop can be named so. */
const focal = '-';

export function FramingEditor({ cropNames, ...stage }: Props): ReactNode {
  const { value, onChange, readOnly } = stage;
  const [chosen, setChosen] = useState(focal);
  const [isAdding, setAdding] = useState(false);
  const name = cropOf(value, chosen) ? chosen : focal;
  const names = Object.keys(value.crops);

  function add(added: string): void {
    const crop = cropOf(value, added) ?? { x: 0.1, y: 0.1, width: 0.8, height: 0.8 };
    onChange({ ...value, crops: { ...value.crops, [added]: crop } });
    setChosen(added);
    setAdding(false);
  }

  function remove(): void {
    const crops = Object.entries(value.crops).filter(([each]) => each !== name);
    onChange(
      name === focal
        ? { ...value, focalPoint: null }
        : { ...value, crops: Object.fromEntries(crops) },
    );
  }

  const offered = (cropNames.length > 0 ? cropNames : ['main']).filter((n) => !names.includes(n));
  const trigger = (
    <Button variant="ghost">
      <Plus /> Add a crop
    </Button>
  );
  return (
    <Card flush className="overflow-hidden">
      <div className="flex flex-wrap items-center gap-2 border-b p-2">
        <Segmented
          label="What to edit"
          value={name}
          onChange={setChosen}
          options={[
            { value: focal, label: 'Focal point' },
            ...names.map((each) => ({ value: each, label: `Crop: ${each}` })),
          ]}
        />
        {!readOnly && (
          <Popover
            label="Crops"
            {...{ trigger }}
            open={isAdding}
            onOpenChange={setAdding}
            className="p-0"
          >
            <SearchList
              label="Name the crop"
              prompt="Type a name, such as banner."
              choices={offered.map((each) => ({ value: each, label: each, icon: <Crop /> }))}
              extra={(search) => {
                const typed = toMachineName(search);
                if (!typed || offered.includes(typed)) return [];
                return [{ value: typed, label: `Add “${typed}”`, icon: <Plus /> }];
              }}
              onChoose={add}
            />
          </Popover>
        )}
        {!readOnly && (name !== focal || value.focalPoint) && (
          <Button variant="ghost" className="ml-auto" onClick={remove}>
            {name === focal ? 'Clear the point' : 'Remove the crop'}
          </Button>
        )}
      </div>
      <FramingStage {...stage} cropName={name === focal ? '' : name} />
      {!readOnly && (
        <p className="text-muted border-t px-4 py-2 text-xs">
          {name === focal
            ? 'Click what matters most, or use the arrow keys. Crops anchored at the focal point keep it in view.'
            : `Drag the box or its corners. Arrow keys move it, and with Shift resize it. The effect “Manual crop” cuts it out.`}
        </p>
      )}
    </Card>
  );
}
