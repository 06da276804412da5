import { z } from 'zod';
import { environment } from '@/lib/platform/environment';
import { typedNumber } from '@/lib/platform/schemas';

function whole(fallback: number, min = 1) {
  return typedNumber(z.number().int().min(min).default(fallback));
}

export const imageLimits = environment(
  'images',
  z.object({
    BACKLOT_MAX_DIMENSION: whole(16_383),
    BACKLOT_MAX_EFFECTS: whole(50),
    BACKLOT_CACHE_MB: typedNumber(z.number().positive().default(2048)),
    BACKLOT_RENDER_MEMORY_MB: whole(256),
    BACKLOT_RENDER_QUEUE: whole(256, 0),
    BACKLOT_DECODED_CACHE_MB: whole(64, 0),
    BACKLOT_REPEAT_CACHE_MB: whole(64, 0),
  }),
);
