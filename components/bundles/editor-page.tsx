import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { Page } from '@/components/shell/page';
import { Code } from '@/components/ui/badge';
import type { ConfigEntry } from '@/lib/config/kind';

interface Props {
  kind: string;
  entry: ConfigEntry<{ label: string }>;
  readOnly: boolean;
  listHref: string;
  /** What deleting it breaks, beyond other configuration. */
  consequence?: string;
  children: ReactNode;
}

/** The page of one bundle or responsive set. */
export function EditorPage(props: Props): ReactNode {
  const { kind, entry, readOnly, listHref, consequence, children } = props;
  const { name, state, data } = entry;
  const badge = (
    <>
      <Code>{name}</Code>
      <StateBadge state={state} />
    </>
  );
  const actions = !readOnly && (
    <>
      <HistoryButton kind={kind} name={name} />
      <DeleteConfigButton
        {...{ kind, entry, consequence }}
        label={data.label}
        thenHref={listHref}
      />
    </>
  );
  const description = readOnly && 'Changing it needs the permission bundles.manage for all sites.';
  return (
    <Page width="full" title={data.label} {...{ badge, description, actions }}>
      {children}
    </Page>
  );
}
