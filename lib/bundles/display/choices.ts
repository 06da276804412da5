import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { bundleReaders } from '@/lib/bundles/readers';
import { labelOf } from '@/lib/config/read-config';
import { requireKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { allDisplayStyles } from './registry';

export const displayChoiceSchema = z.object({
  name: z.string().describe('As a bundle holds it.'),
  label: z.string(),
  argumentLabel: z.string().nullable().describe('The label of its image style or responsive set.'),
  mimetypes: z.array(z.string()),
  except: z.array(z.string()),
});

export type DisplayChoice = z.infer<typeof displayChoiceSchema>;

/** Every name that a bundle can hold now. */
export const listDisplayStyles = guarded({
  permission: bundleReaders,
  input: z.void(),
  run: (): DisplayChoice[] =>
    allDisplayStyles().flatMap(({ name, label, parameter, mimetypes, except = [] }) => {
      const common = { label, mimetypes: [...mimetypes], except: [...except] };
      if (!parameter) return { ...common, name, argumentLabel: null };
      return [...snapshot(requireKind(parameter)).values()].map((entry): DisplayChoice => ({
        ...common,
        name: `${name}:${entry.name}`,
        argumentLabel: labelOf(entry),
      }));
    }),
});
