'use client';

import { useMutation } from '@tanstack/react-query';
import { Check, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { ChooseFilesButton } from '@/components/media/upload/choose-files-button';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { Badge, Code } from '@/components/ui/badge';
import { can } from '@/lib/access/actor';
import type { ImportResult } from '@/lib/transfer/import-result';

/** The others are in a read-only folder or a remote source, and their style's warning says so. */
export function uploadableFiles({ missingFiles = [] }: ImportResult): string[] {
  return missingFiles.filter((uri) => /^(public|private):/.test(uri));
}

/** What a style that names the URI can draw from it: by the extension, or else by the field. */
function expectedAt(uri: string, users: ImportResult[]): 'font' | 'image' | undefined {
  if (/\.(ttf|otf|woff2?)$/i.test(uri)) return 'font';
  if (/\.(jpe?g|png|webp|avif|gif|tiff?|heic|svg)$/i.test(uri)) return 'image';
  const effects = users.flatMap(
    ({ after }) => (after as { effects?: Record<string, unknown>[] } | undefined)?.effects ?? [],
  );
  if (effects.some(({ font, fallbackFonts }) => [font, fallbackFonts].flat().includes(uri)))
    return 'font';
  return effects.some(({ file }) => file === uri) ? 'image' : undefined;
}

function MissingFile({ uri, users }: { uri: string; users: ImportResult[] }): ReactNode {
  const { actor } = useViewer();
  const upload = useMutation({
    mutationFn(file: File) {
      const body = new FormData();
      body.set('uri', uri);
      const expected = expectedAt(uri, users);
      if (expected) body.set('expect', expected);
      body.set('file', file);
      return api('media', { method: 'POST', body });
    },
  });
  return (
    <li className="flex items-center gap-3">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <Code>{uri}</Code>{' '}
        <span className="text-muted">for {users.map(({ name }) => name).join(', ')}</span>
        {upload.error && (
          <p role="alert" className="text-danger">
            {upload.error.message}
          </p>
        )}
      </div>
      {upload.isSuccess ? (
        <Badge tone="success">
          <Check />
          Uploaded
        </Badge>
      ) : (
        <ChooseFilesButton
          size="sm"
          aria-label={`Upload ${uri}`}
          busy={upload.isPending}
          disabledReason={!can(actor, 'media.manage') && 'This needs the permission media.manage.'}
          onFiles={([file]) => file && upload.mutate(file)}
        >
          <Upload />
          Upload
        </ChooseFilesButton>
      )}
    </li>
  );
}

/** The fonts and images that the results wait for, each with a button that puts a file at its URI. */
export function MissingFiles({ results }: { results: readonly ImportResult[] }): ReactNode {
  const users = new Map<string, ImportResult[]>();
  for (const result of results) {
    for (const uri of uploadableFiles(result)) users.set(uri, [...(users.get(uri) ?? []), result]);
  }
  if (users.size === 0) return null;
  return (
    <div className="border-b px-4 py-3">
      <h3 className="font-medium">Files that are still needed</h3>
      <p className="text-muted mb-2">
        A style renders once its fonts and images are there. An upload goes into the library at
        once.
      </p>
      <ul className="space-y-1.5">
        {[...users].map(([uri, waiting]) => (
          <MissingFile key={uri} uri={uri} users={waiting} />
        ))}
      </ul>
    </div>
  );
}
