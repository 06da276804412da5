import Link from 'next/link';
import type { ReactNode } from 'react';
import { HistoryButton } from '@/components/config/history-button';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { can, type Actor } from '@/lib/access/actor';
import { whyReadOnly } from '@/lib/config/read-config';
import { listVariables } from '@/lib/realms/context';
import { layerName } from '@/lib/realms/keys';
import { layerKind } from '@/lib/realms/kinds/layer';
import type { LayerSettings } from '@/lib/realms/layer-settings';
import { globalRealm } from '@/lib/realms/stack';
import type { ChangeLayer } from './layer-change';
import { SettingsForm } from './settings-form';

interface Props {
  actor: Actor;
  layer: LayerSettings;
  change: ChangeLayer;
  description: ReactNode;
  /** Stands above the form. */
  switcher?: ReactNode;
}

/** A layer's settings form with its history. */
export function SettingsCard({ actor, layer, change, description, switcher }: Props): ReactNode {
  const name = layerName(layer);
  const variables = listVariables();
  // A default's history is its variable's.
  const hasHistory = layer.realm !== globalRealm && (layer.editable || can(actor, 'audit.read'));
  return (
    <Card
      flush
      title="Settings"
      description={description}
      actions={hasHistory && <HistoryButton kind="layer" name={name} readOnly={!layer.editable} />}
    >
      {switcher}
      {!layer.editable && <Alert className="m-4 mb-1">{whyReadOnly(layerKind, actor, name)}</Alert>}
      {variables.length > 0 ? (
        <SettingsForm key={name} {...{ layer, variables, change }} />
      ) : (
        <p className="text-muted px-4 py-10 text-center">
          Each{' '}
          <Link href="/admin/variables" className="link">
            variable
          </Link>{' '}
          becomes a setting here. There is none yet.
        </p>
      )}
    </Card>
  );
}
