import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { Page } from '@/components/shell/page';
import { Code } from '@/components/ui/badge';
import { can, type Actor } from '@/lib/access/actor';
import type { ConfigEntry, ConfigKind } from '@/lib/config/kind';
import { canChangeConfig, labelOf } from '@/lib/config/read-config';
import { WithAside } from './with-aside';

interface Props {
  actor: Actor;
  kind: ConfigKind;
  entry: ConfigEntry<unknown>;
  description?: ReactNode;
  actions?: ReactNode;
  aside: ReactNode;
  children: ReactNode;
}

/** The frame of a site's, a variable's or a realm's page. */
export function DefinitionPage(props: Props): ReactNode {
  const { actor, kind, entry, description, aside, children } = props;
  const { name, state, version } = entry;
  const label = labelOf(entry);
  const editable = canChangeConfig(kind, actor, name);
  // A site's history stands beside its hosts, so as not to be taken for that of its settings.
  const hasHistory =
    kind.kind !== 'site' && (editable || (can(actor, 'audit.read') && !actor.sites));
  const badge = (
    <>
      <Code>{name}</Code>
      <StateBadge state={state} />
    </>
  );
  const actions = (
    <>
      {props.actions}
      {hasHistory && <HistoryButton kind={kind.kind} name={name} readOnly={!editable} />}
      {editable && (
        <DeleteConfigButton
          kind={kind.kind}
          entry={{ name, state, version }}
          thenHref={`/admin/${kind.kind}s`}
          label={label}
        />
      )}
    </>
  );
  return (
    <Page title={label} {...{ description, badge, actions }}>
      <WithAside aside={aside}>{children}</WithAside>
    </Page>
  );
}
