'use client';

import type { ComponentProps, ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { FormField } from '@/components/ui/form-fields';
import { Select } from '@/components/ui/input';

interface Props extends Omit<ComponentProps<typeof Select>, 'value' | 'onChange'> {
  /** Null for all sites. */
  value: string | null;
  onChange(site: string | null): void;
}

/** Chooses whom a file or an entity belongs to, among what the viewer may choose. */
export function SiteSelect({ value, onChange, ...rest }: Props): ReactNode {
  const { actor, sites } = useViewer();
  return (
    <Select
      {...rest}
      value={value ?? ''}
      onChange={(event) => onChange(event.target.value || null)}
      options={sites.map(({ name, label }) => ({ value: name, label }))}
    >
      {(actor.sites === null || value === null) && <option value="">Shared by all sites</option>}
    </Select>
  );
}

/** A form's `site`. It is left out while there are no sites. */
export function SiteField(props: { disabled?: boolean; className?: string }): ReactNode {
  if (useViewer().sites.length === 0) return null;
  return (
    <FormField<string | null> name="site" label="Belongs to" className={props.className}>
      {(control) => <SiteSelect {...control} disabled={props.disabled} />}
    </FormField>
  );
}

export function SiteName({ site }: { site: string | null }): ReactNode {
  const { sites } = useViewer();
  return site === null ? 'Shared' : (sites.find(({ name }) => name === site)?.label ?? site);
}

/** The site for something new: the wanted one, else the switcher's, else what the viewer may use. */
export function useSiteForNew(wanted?: string | null): string | null {
  const { actor, site, sites } = useViewer();
  const chosen = wanted === undefined ? site : wanted;
  return chosen ?? (actor.sites === null ? null : (sites[0]?.name ?? null));
}
