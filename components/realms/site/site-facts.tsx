import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { HistoryButton } from '@/components/config/history-button';
import { SomeCodes } from '@/components/realms/some-codes';
import { Button, IconButton } from '@/components/ui/button';
import { Card, Facts } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import type { ConfigEntry } from '@/lib/config/kind';
import { declaredLanguages } from '@/lib/realms/context-choices';
import type { Site } from '@/lib/realms/schemas';
import { SiteForm } from './site-form';

export function SiteFacts(props: { entry: ConfigEntry<Site>; editable: boolean }): ReactNode {
  const { entry, editable } = props;
  const { label, hosts, defaultLanguage, isDefault } = entry.data;
  const history = (
    <IconButton size="sm" label="History of hosts and languages">
      <History />
    </IconButton>
  );
  const actions = editable && (
    <>
      <HistoryButton kind="site" name={entry.name} trigger={history} />
      <Dialog title={`Edit ${label}`} trigger={<Button size="sm">Edit</Button>}>
        <SiteForm entry={entry} />
      </Dialog>
    </>
  );
  return (
    <Card title="Hosts and languages" actions={actions}>
      <Facts
        facts={{
          Hosts: <SomeCodes items={hosts} />,
          'Also serves': isDefault && 'Every host that no site claims',
          Languages: <SomeCodes items={declaredLanguages(entry.data)} />,
          'Default language': defaultLanguage && <SomeCodes items={[defaultLanguage]} />,
        }}
      />
    </Card>
  );
}
