'use server';

import { z } from 'zod';
import { saveBundle } from '@/lib/bundles/save-bundle';
import type { SaveInput } from '@/lib/config/save-config';
import { action } from '@/lib/http/action';
import { parse } from '@/lib/platform/parse';
import { line } from '@/lib/platform/schemas';

const saving = z.object({ name: line(200), data: z.unknown(), version: z.number().nullish() });

export const saveBundleAction = action((actor, given: SaveInput) =>
  saveBundle(actor, parse(saving, given)),
);
