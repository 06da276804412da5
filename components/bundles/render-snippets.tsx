import type { ReactNode } from 'react';
import { clientSnippet, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import { embedScript, embedStylesheet } from '@/lib/bundles/embed-assets';

interface Props {
  /** Backlot's public address. */
  origin: string;
  /** What to render, where there is both a file and a bundle to do it with. */
  example?: { fileId: string; bundle: string };
  /** The document's own route under `/api/v1`, which is shown until there is an example. */
  route: string;
  description: ReactNode;
}

export function RenderSnippets({ origin, example, route, description }: Props): ReactNode {
  const path = example ? `media/${example.fileId}/render/${example.bundle}` : route;
  const url = `${origin}/api/v1/${path}`;
  const call = example
    ? `{ html, data } = await backlot.render(${stringLiteral(example.fileId)}, ${stringLiteral(example.bundle)})`
    : `saved = await backlot.request('GET', ${stringLiteral(route)})`;
  const typescript = clientSnippet(origin, `const ${call};`);
  const head = [
    "<!-- Once, in your page's head: fluid sizes and the lightbox. -->",
    `<link rel="stylesheet" href="${origin}${embedStylesheet}">`,
    `<script defer src="${origin}${embedScript}"></script>`,
  ].join('\n');
  return <UseIt {...{ description, url, typescript }} curl={curlLine(url)} more={{ HTML: head }} />;
}
