import { z } from 'zod';

export const renderRunSchema = z.object({
  state: z.enum(['none', 'running', 'done', 'cancelled']),
  total: z.number().describe('The images in the library.'),
  done: z.number().describe('Those dealt with so far, the failed ones included.'),
  failed: z.number(),
  startedAt: z.string().nullable(),
});

export type RenderRun = z.infer<typeof renderRunSchema>;
