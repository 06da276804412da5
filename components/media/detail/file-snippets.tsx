import type { ReactNode } from 'react';
import { clientSnippet, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import type { LibraryFile } from '@/lib/media/file-schema';
import { takesStyles } from '@/lib/media/media-file';

export function FileSnippets({ file, baseUrl }: { file: LibraryFile; baseUrl: string }): ReactNode {
  const id = stringLiteral(file.id);
  const [route, ...lines] = takesStyles(file)
    ? ['styles/large', `const { url, width, height } = await backlot.image(${id}, 'large');`]
    : ['render/full', `const { html, data } = await backlot.render(${id}, 'full');`];
  const original = file.private ? 'The URL of the original is signed, and expires.' : '';
  return (
    <UseIt
      description={`Ask for it in ${takesStyles(file) ? 'an image style' : 'a bundle'}. ${original}`}
      url={file.url}
      curl={curlLine(`${baseUrl}/api/v1/media/${file.id}/${route}`)}
      typescript={clientSnippet(baseUrl, ...lines)}
    />
  );
}
