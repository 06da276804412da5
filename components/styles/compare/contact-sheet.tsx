'use client';

import { CircleCheck, ImageOff, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ContextPicker } from '@/components/realms/context-picker';
import { useViewer } from '@/components/shell/viewer';
import { LoadSaved } from '@/components/styles/load-saved';
import { SamplePicker, type Scene } from '@/components/styles/scene-picker';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Checkbox, SearchInput } from '@/components/ui/input';
import { Progress } from '@/components/ui/progress';
import { Segmented } from '@/components/ui/segmented';
import { Loading } from '@/components/ui/spinner';
import { useDebounced } from '@/components/ui/use-debounced';
import { can } from '@/lib/access/actor';
import { Includers } from './includers';
import { PairCard } from './pair-card';
import { useComparison, type Across, type Edit } from './use-comparison';
import { describeContexts, describeLibrary, hasProblem, summarize } from './wording';

export interface SheetProps {
  edit: Edit;
  /** The preview's, which the sheet starts from. */
  scene: Scene;
  onScene(scene: Scene): void;
  /** The URI of Backlot's own picture. */
  builtIn: string;
}

const views = [
  { value: 'contexts', label: 'Sites and languages' },
  { value: 'library', label: 'Library' },
] as const;

export function ContactSheet({ edit, builtIn, ...preview }: SheetProps): ReactNode {
  const { actor, sites } = useViewer();
  const dialog = useDialog();
  const readsMedia = can(actor, ['media.read', 'media.manage']);
  const [scene, setScene] = useState(preview.scene);
  const [across, setAcross] = useState<Across>(
    sites.length === 0 && readsMedia && scene.sample !== null ? 'library' : 'contexts',
  );
  const [search, setSearch] = useState('');
  const [onlyProblems, setOnlyProblems] = useState(false);
  const q = useDebounced(search);
  const { list, error, rows, showMore, loadingMore } = useComparison(edit, across, scene, q);

  const done = rows.filter(({ pair, error }) => pair ?? error).length;
  const isRendering = done < rows.length;
  const shown = onlyProblems ? rows.filter(hasProblem) : rows;
  const isLibrary = across === 'library';
  const note =
    list &&
    rows.length > 0 &&
    (isLibrary ? describeLibrary(list) : describeContexts(list, rows.length));

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center gap-2">
        {readsMedia && (
          <Segmented<Across>
            label="Compare across"
            className="max-sm:w-full"
            options={views}
            value={across}
            onChange={setAcross}
          />
        )}
        {isLibrary ? (
          <ContextPicker
            className="contents"
            value={scene.context}
            onChange={(context) => setScene({ ...scene, context })}
          />
        ) : (
          <SamplePicker {...{ scene, builtIn }} onChange={setScene} />
        )}
        {!isLibrary && sites.length > 5 && (
          <SearchInput
            label="Find a site or language tag"
            className="w-full sm:ml-auto sm:w-60"
            maxLength={200}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </div>

      {error && (
        <Alert tone="danger">
          {error.message}
          <LoadSaved refusal={error} />
        </Alert>
      )}
      {!list && !error && <Loading />}
      {list && list.version !== edit.version && (
        <Alert tone="warning">
          This style was saved again after you opened it. “Saved” shows that newer version.
        </Alert>
      )}
      {list && <Includers usedBy={list.usedBy} />}
      {rows.length > 0 && (
        <div className="space-y-1 border-t pt-3">
          <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
            <p role="status" className="font-medium">
              {isRendering ? 'Rendering…' : summarize(rows)}
            </p>
            {isRendering && (
              <Progress label="Pairs rendered" value={done / rows.length} className="w-28" />
            )}
            <Checkbox
              label="Only problems"
              className="sm:ml-auto"
              checked={onlyProblems}
              onChange={({ target }) => setOnlyProblems(target.checked)}
            />
          </div>
          {note && <p className="text-muted text-xs">{note}</p>}
        </div>
      )}

      {list && rows.length === 0 && isLibrary && (
        <EmptyState icon={<ImageOff />} title="No images to compare on">
          The library has none that you can use in this context.
        </EmptyState>
      )}
      {list && rows.length === 0 && !isLibrary && (
        <EmptyState icon={<SearchX />} title="No site or language matches" />
      )}
      {rows.length > 0 && shown.length === 0 && !isRendering && (
        <EmptyState icon={<CircleCheck />} title="No problems among those compared" />
      )}
      <ul aria-label="Pairs" className="grid gap-3 empty:hidden lg:grid-cols-2">
        {shown.map((row) => (
          <PairCard
            key={row.key}
            row={row}
            onEdit={() => {
              preview.onScene(row.scene);
              dialog?.close();
            }}
          />
        ))}
      </ul>
      {showMore && (
        <Button className="mx-auto flex" busy={loadingMore} onClick={showMore}>
          Compare more
        </Button>
      )}
    </div>
  );
}
