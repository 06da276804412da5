import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '@/components/ui/api';
import { useDebounced } from '@/components/ui/use-debounced';
import type { Preview } from '@/lib/images/styles/preview-schema';
import { keyFollowingFiles } from './editor-scope';
import type { Scene } from './scene-picker';
import type { Row } from './use-effect-list';

interface Request extends Scene {
  name: string;
  label: string;
  rows: Row[];
  stopAfter: number | undefined;
}

/** What the preview says about one effect. */
export interface Report extends Partial<Preview['steps'][number]> {
  errors: Preview['errors'];
  warnings: string[];
}

export interface LivePreview {
  /** The last that rendered, which stays in sight while a field is wrong. */
  image: Preview['image'];
  original: Preview['original'];
  busy: boolean;
  /** Why there is no image for the style as it stands; empty when an effect's report says why. */
  failure: string | undefined;
  /** Why the server did not try. */
  refusal: Error | null;
  reportOf(key: number): Report;
}

/**
 * Renders the unsaved style. One request is under way at a time and the next starts as it ends, so
 * the picture keeps up with a slider at whatever pace the server has.
 */
export function usePreview(request: Request): LivePreview {
  const wanted = JSON.stringify(request);
  const [sent, setSent] = useState(wanted);
  const { data, error, isFetching } = useQuery({
    queryKey: keyFollowingFiles('style-preview', sent),
    async queryFn({ signal }) {
      const { rows, ...rest } = JSON.parse(sent) as Request;
      const json = { ...rest, effects: rows.map(({ effect }) => effect) };
      const preview = await api<Preview>('style-preview', { json, signal });
      return { ...preview, keys: rows.map(({ key }) => key) };
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (!isFetching && sent !== wanted) setSent(wanted);

  const [image, setImage] = useState<Preview['image']>(null);
  if (data?.image && data.image !== image) setImage(data.image);

  // A half-typed value is no news yet, so errors wait for a pause. They go at once when mended.
  const settled = useDebounced(data, 400);
  const failed = data?.errors.length ? settled : undefined;
  const wholeStyle = failed?.errors.find(({ index }) => index === null)?.message;

  return {
    image,
    original: data?.original ?? null,
    busy: isFetching,
    failure: error?.message ?? (failed && !failed.image ? (wholeStyle ?? '') : undefined),
    refusal: error,
    reportOf(key) {
      const index = data?.keys.indexOf(key) ?? -1;
      return {
        ...data?.steps[index],
        errors: failed?.errors.filter((each) => each.index === failed.keys.indexOf(key)) ?? [],
        warnings:
          data?.warnings.flatMap((each) => (each.index === index ? each.message : [])) ?? [],
      };
    },
  };
}
