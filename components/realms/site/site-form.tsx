'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { toLanguageTag } from '@/components/realms/language-name';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import {
  CheckboxField,
  MachineNameField,
  TextareaField,
  TextField,
} from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { ConfigEntry } from '@/lib/config/kind';
import type { FieldError } from '@/lib/platform/errors';
import { siteHref } from '@/lib/realms/links';
import type { Site } from '@/lib/realms/schemas';

const toList = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

/** One box holds a whole list, so an error has to say which item it is about. */
function namingItem({ path, message }: FieldError, lists: Record<string, string[]>): FieldError {
  const [field = '', index] = path.split('.');
  const item = lists[field]?.[Number(index)];
  return { path, message: item && !message.includes(item) ? `${item}: ${message}` : message };
}

/** Creates a site, or with `entry` changes its label, hosts and languages. For a dialog. */
export function SiteForm({ entry }: { entry?: ConfigEntry<Site> }): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const dialog = useDialog();
  const site = entry?.data;
  const form = useActionForm({
    values: {
      name: entry?.name ?? '',
      label: site?.label ?? '',
      hosts: site?.hosts.join('\n') ?? '',
      defaultLanguage: site?.defaultLanguage ?? '',
      languages: site?.languages?.join(', ') ?? '',
      isDefault: site?.isDefault ?? false,
    },
    version: entry?.version,
    async submit({ name, label, defaultLanguage, isDefault, ...typed }, version) {
      const lists = {
        hosts: toList(typed.hosts),
        languages: toList(typed.languages).map(toLanguageTag),
      };
      const data = {
        label,
        hosts: lists.hosts,
        defaultLanguage: toLanguageTag(defaultLanguage.trim()),
        languages: lists.languages.length > 0 ? lists.languages : undefined,
        isDefault: isDefault || undefined,
      };
      const result = await save({ kind: 'site', name, data, version: entry ? version : null });
      if (result.ok) return result;
      const errors = result.problem.errors?.map((error) => namingItem(error, lists));
      return { ...result, problem: { ...result.problem, errors } };
    },
    success: entry ? 'Saved' : 'Created the site',
    onSuccess: ({ name }: { name: string }) =>
      entry ? dialog?.close() : router.push(siteHref(name)),
  });
  return (
    <Form form={form}>
      <TextField name="label" label="Label" placeholder="Blog" />
      {!entry && <MachineNameField />}
      <TextareaField
        mono
        name="hosts"
        label="Hosts"
        placeholder={'example.org\n*.example.org'}
        hint="One on each line. An exact host beats a wildcard, and a pasted URL will do."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          mono
          name="defaultLanguage"
          label="Default language"
          placeholder="en"
          hint="Applies when an app gives none."
        />
        <TextField
          mono
          name="languages"
          label="Languages"
          placeholder="en, es, pt-BR"
          hint="Offered in the site’s settings."
        />
      </div>
      <CheckboxField
        name="isDefault"
        label="Default site"
        hint="It takes every host that no site claims."
      />
      <FormActions label={entry ? 'Save' : 'Create'} />
    </Form>
  );
}
