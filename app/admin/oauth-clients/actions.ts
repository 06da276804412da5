'use server';

import { z } from 'zod';
import type { SaveInput } from '@/lib/config/save-config';
import { action } from '@/lib/http/action';
import { discoverEndpoints } from '@/lib/oauth/clients/discover-endpoints';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { checkProgress, connect } from '@/lib/oauth/connect';
import {
  forgetConnection,
  refreshConnection,
  revokeConnection,
} from '@/lib/oauth/connections/change-connection';
import { parse } from '@/lib/platform/parse';

const saving = z.object({ name: z.string(), data: z.unknown(), version: z.number().nullish() });

export const saveClientAction = action(async (actor, input: SaveInput) => {
  const { name, version } = (await saveClient(actor, parse(saving, input))).entry;
  return { name, version };
});

export const saveOverrideAction = action(async (actor, input: SaveInput) => {
  const { name, version } = (await saveOverride(actor, parse(saving, input))).entry;
  return { name, version };
});

export const discoverAction = action(discoverEndpoints, { refresh: false });
export const connectAction = action(connect);
export const checkProgressAction = action(checkProgress, { refresh: false });
export const refreshAction = action(refreshConnection);
export const forgetAction = action(forgetConnection);
export const revokeAction = action(revokeConnection);
