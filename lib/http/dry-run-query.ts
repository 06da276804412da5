import { z } from 'zod';
import { invalid } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { flag } from '@/lib/platform/schemas';

export const dryRunQuery = z.object({
  dryRun: flag.optional().describe('Answers 200 with what would happen, and stores nothing.'),
});

/** A dry run that is misspelt, or that the route does not have, must not be carried out for real. */
export function wantsDryRun({ method, url }: Request, isSupported: boolean): boolean {
  if (method === 'GET' || method === 'HEAD' || !/[?&]dry/i.test(url)) return false;
  const query = Object.fromEntries(new URL(url).searchParams);
  const misspelt = Object.keys(query).find((key) => key !== 'dryRun' && /^dry[-_]?run$/i.test(key));
  if (misspelt) throw invalid(misspelt, 'Write it as dryRun.');
  const { dryRun = false } = parse(dryRunQuery, query);
  if (dryRun && !isSupported) throw invalid('dryRun', 'This route has no dry run.');
  return dryRun;
}
