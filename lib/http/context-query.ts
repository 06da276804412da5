import { z } from 'zod';

/** A context in a query string. It is loose, because any realm may be given by name. */
export const contextQuery = z.looseObject({
  host: z.string().optional().describe('Picks the site, where `site` is not given.'),
  site: z.string().optional(),
  language: z.string().optional(),
});
