'use client';

import type { ReactNode } from 'react';
import { LayerLink } from '@/components/realms/layer-link';
import { ValueView } from '@/components/realms/value-view';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { globalRealm } from '@/lib/realms/stack';
import type { LayerField } from './layer-change';
import type { LayerEdits } from './use-layer-edits';

interface Props {
  id: string;
  field: LayerField;
  editor: LayerEdits;
  overriding: boolean;
}

const line = 'flex min-w-0 flex-wrap items-center gap-x-1';

/** Under a control: what is wrong, where the inherited value comes from, and what beats this one. */
export function SettingNotes({ id, field, editor, overriding }: Props): ReactNode {
  const { variable, override, inherited, beatenBy, overridable } = field;
  const error = editor.errors.get(variable.name);
  const applies = overridable && beatenBy?.realm !== globalRealm;
  return (
    <div id={id} className="text-muted min-w-0 space-y-1 text-xs">
      {error && <p className="text-danger wrap-anywhere">{error}</p>}
      {inherited && (
        <p className={line}>
          {overriding ? (applies ? 'Instead of ' : 'It gets ') : 'Inherited'}
          {overriding && (
            <ValueView rule={variable} value={inherited.value} className="text-ink max-w-56" />
          )}
          {' from '}
          <LayerLink layer={inherited} />
        </p>
      )}
      {overriding && !overridable && (
        <p className="text-warning">Inactive: this realm may no longer override it.</p>
      )}
      {beatenBy?.realm === globalRealm && (
        <p className="text-warning">
          An override here never applies: the defaults outweigh this realm. Give it a weight above
          0.
        </p>
      )}
      {beatenBy && beatenBy.realm !== globalRealm && (
        <p className={`${line} text-warning`}>
          Where <LayerLink layer={beatenBy} /> applies, it wins with{' '}
          <ValueView rule={variable} value={beatenBy.value} className="max-w-56 font-medium" />
        </p>
      )}
      {editor.isContested(field) && (
        <Alert
          tone="warning"
          actions={
            <>
              <Button size="sm" onClick={() => editor.discard(field)}>
                Take theirs
              </Button>
              <Button size="sm" onClick={() => editor.insist(field)}>
                Keep mine
              </Button>
            </>
          }
        >
          <span className={line}>
            Meanwhile someone else {override === undefined ? 'reset it.' : 'set it to '}
            {override !== undefined && (
              <ValueView rule={variable} value={override} className="font-medium" />
            )}
          </span>
        </Alert>
      )}
    </div>
  );
}
