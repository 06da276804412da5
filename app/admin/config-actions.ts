'use server';

import { z } from 'zod';
import { deleteConfig, type DeleteInput } from '@/lib/config/delete-config';
import { planRestore, restoreEntries } from '@/lib/config/history/restore-entry';
import { indexConfig } from '@/lib/config/index-config';
import { deletionInput, planDeletion } from '@/lib/config/plan-deletion';
import { requireKind } from '@/lib/config/registry';
import { saveConfig, type SaveInput } from '@/lib/config/save-config';
import { action } from '@/lib/http/action';
import { parse } from '@/lib/platform/parse';
import { line } from '@/lib/platform/schemas';

const saving = z.object({
  kind: line(100),
  name: line(1000),
  data: z.unknown(),
  version: z.number().nullish(),
});

export const saveConfigAction = action(async (actor, given: SaveInput & { kind: string }) => {
  const { kind, ...input } = parse(saving, given);
  const { name, version } = (await saveConfig(requireKind(kind), actor, input)).entry;
  return { name, version };
});

export const deleteConfigAction = action(
  (actor, given: DeleteInput & { kind: string }) => {
    const { kind, ...input } = parse(deletionInput, given);
    return deleteConfig(requireKind(kind), actor, input);
  },
  { refresh: false },
);

export const planDeletionAction = action(planDeletion, { refresh: false });
export const planRestoreAction = action(planRestore, { refresh: false });
export const restoreConfigAction = action(restoreEntries, { refresh: false });
export const indexConfigAction = action<void, ReturnType<typeof indexConfig>>(indexConfig, {
  refresh: false,
});
