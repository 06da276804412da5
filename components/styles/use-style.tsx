'use client';

import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { Card } from '@/components/ui/card';
import { clientSnippet, curlLine, shellWord, stringLiteral } from '@/components/ui/snippets';
import { Loading } from '@/components/ui/spinner';
import { UseIt } from '@/components/ui/use-it';
import type { ConfigEntry } from '@/lib/config/kind';
import type { Action } from '@/lib/http/action';
import type { Derivative } from '@/lib/images/derivative-url';
import type { Style } from '@/lib/images/styles/style-schema';
import { keyFollowingFiles } from './editor-scope';
import type { Scene } from './scene-picker';

type Example = Derivative & { mediaId?: string };

/** What it takes to show a saved style at work. */
export interface Showcase {
  /** The one that the page opens with. */
  scene: Scene;
  /** The URI of Backlot's own picture. */
  builtIn: string;
  getExample: Action<Scene & { style: string }, Example>;
}

interface Props {
  entry: ConfigEntry<Style>;
  scene: Scene;
  showcase: Showcase;
}

export function useExample({ entry, scene, showcase }: Props): UseQueryResult<Example> {
  return useQuery({
    queryKey: keyFollowingFiles('style-example', entry.name, entry.data, scene),
    queryFn: () => unwrap(showcase.getExample({ style: entry.name, ...scene })),
    placeholderData: keepPreviousData,
  });
}

function snippetsFor(baseUrl: string, style: string, scene: Scene, { url, mediaId }: Example) {
  const { sample, entity, context } = scene;
  if (sample !== null && !mediaId) {
    return {
      curl: `curl -o image ${shellWord(url)}`,
      typescript: `const response = await fetch(${stringLiteral(url)});\nconst image = await response.blob();`,
    };
  }
  const query = String(new URLSearchParams({ ...(!mediaId && entity && { entity }), ...context }));
  const route = mediaId ? `media/${mediaId}/styles/${style}` : `styles/${style}/image`;
  const path = query ? `${route}?${query}` : route;
  const keys = Object.entries(context).map((pair) => pair.map(stringLiteral).join(': '));
  const given = [mediaId ?? '', style]
    .map(stringLiteral)
    .concat(query ? `{ ${keys.join(', ')} }` : []);
  const call = mediaId
    ? `image(${given.join(', ')})`
    : `request<{ url: string; width: number; height: number }>('GET', ${stringLiteral(path)})`;
  return {
    curl: curlLine(`${baseUrl}/api/v1/${path}`),
    typescript: clientSnippet(baseUrl, `const { url, width, height } = await backlot.${call};`),
  };
}

/** The saved style's URL for the preview's sample and context, and how an app asks for one. */
export function UseStyle(props: Props & { unsaved?: boolean }): ReactNode {
  const { data, error } = useExample(props);
  const { baseUrl } = useViewer();
  if (!data) {
    return (
      <Card title="Use it">
        {error ? <Alert tone="danger">{error.message}</Alert> : <Loading />}
      </Card>
    );
  }
  const { url, width, height, mediaId } = data;
  const notes = [
    'The signed URL for the sample and context above.',
    props.unsaved && 'It shows the style as it was last saved.',
    props.scene.sample &&
      !mediaId &&
      'Choose a sample from the library to see how an app asks for one.',
  ];
  return (
    <UseIt
      url={url}
      description={notes.filter(Boolean).join(' ')}
      {...snippetsFor(baseUrl, props.entry.name, props.scene, data)}
      more={{
        HTML: `<img src="${url.replaceAll('&', '&amp;')}" width="${width}" height="${height}" alt="">`,
      }}
    />
  );
}
