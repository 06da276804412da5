import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import type { ConfigEntry } from '@/lib/config/kind';

interface Props {
  kind: string;
  entry: ConfigEntry<{ label: string }>;
  listHref: string;
  consequence?: string;
}

export function ConfigButtons({ kind, entry, listHref, consequence }: Props): ReactNode {
  return (
    <>
      <HistoryButton kind={kind} name={entry.name} />
      <DeleteConfigButton
        {...{ kind, entry, consequence }}
        label={entry.data.label}
        thenHref={listHref}
      />
    </>
  );
}
