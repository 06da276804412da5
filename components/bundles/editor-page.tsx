import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { Page } from '@/components/shell/page';
import { Alert } from '@/components/ui/alert';
import { Code } from '@/components/ui/badge';
import type { ConfigEntry } from '@/lib/config/kind';

interface Props {
  kind: string;
  entry: ConfigEntry<{ label: string }>;
  /** Why the viewer may not change it, if so. */
  readOnly?: string;
  listHref: string;
  children: ReactNode;
}

/** The page of one bundle or responsive set. */
export function EditorPage(props: Props): ReactNode {
  const { kind, entry, readOnly, listHref, children } = props;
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
      <DeleteConfigButton {...{ kind, entry }} label={data.label} thenHref={listHref} />
    </>
  );
  return (
    <Page width="full" title={data.label} {...{ badge, actions }}>
      {readOnly && <Alert>{readOnly}</Alert>}
      {children}
    </Page>
  );
}
