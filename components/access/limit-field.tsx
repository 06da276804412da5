'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Badge } from '@/components/ui/badge';
import { CheckboxList } from '@/components/ui/checkbox-list';
import { FormField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { Segmented } from '@/components/ui/segmented';
import { refuseField } from '@/components/ui/use-action-form';

interface Props {
  name: string;
  label: string;
  options: Option[];
  /** False where the person who grants is limited too. */
  mayGrantAll: boolean;
  hint?: string;
}

/** "All", stored as null, or a list of names. */
export function LimitField({ options, mayGrantAll, ...field }: Props): ReactNode {
  if (options.length === 0 && mayGrantAll) return null;
  return (
    <FormField<string[] | null> group {...field}>
      {({ value, onChange }) => (
        <>
          {mayGrantAll && (
            <Segmented
              label={field.label}
              className="self-start"
              value={value ? 'some' : 'all'}
              onChange={(choice) => onChange(choice === 'all' ? null : [])}
              options={[
                { value: 'all', label: 'All' },
                { value: 'some', label: 'Only some' },
              ]}
            />
          )}
          {value && (
            <CheckboxList className="pt-1 sm:grid-cols-2" {...{ options, value, onChange }} />
          )}
        </>
      )}
    </FormField>
  );
}

/** Refuses "Only some" with nothing ticked, which would allow nothing. */
export function refuseEmptyLimit(limits: {
  sites: readonly string[] | null;
  oauthClients?: readonly string[] | null;
}): ReturnType<typeof refuseField> | undefined {
  if (limits.sites?.length === 0) return refuseField('sites', 'Choose at least one site.');
  if (limits.oauthClients?.length === 0)
    return refuseField('oauthClients', 'Choose at least one client.');
  return undefined;
}

export function SitesField(): ReactNode {
  const { actor, sites } = useViewer();
  return (
    <LimitField
      name="sites"
      label="Sites"
      hint="Whoever is limited to some sites can use what all sites share, but not change it."
      options={sites.map(({ name, label }) => ({ value: name, label }))}
      mayGrantAll={actor.sites === null}
    />
  );
}

export function SiteBadges({ sites }: { sites: readonly string[] | null }): ReactNode {
  if (sites === null) return <span className="text-muted">All sites</span>;
  if (sites.length === 0) return <Badge tone="warning">No site</Badge>;
  return (
    <span className="flex flex-wrap gap-1" title={sites.join(', ')}>
      {sites.slice(0, 4).map((site) => (
        <Badge key={site}>{site}</Badge>
      ))}
      {sites.length > 4 && <Badge>+{sites.length - 4}</Badge>}
    </span>
  );
}
