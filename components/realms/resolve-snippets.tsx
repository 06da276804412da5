'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { clientSnippet, commandLine, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import type { RealmContext } from '@/lib/realms/stack';

function objectLiteral(context: RealmContext): string {
  const fields = Object.entries(context).map(([realm, key]) => {
    const name = /^[a-z]\w*$/.test(realm) ? realm : stringLiteral(realm);
    return `${name}: ${stringLiteral(key)}`;
  });
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

interface Props {
  context: RealmContext;
  /** Narrows the snippets to one variable. */
  variable?: string;
}

/** The "Use it" panel for reading values in a context. */
export function ResolveSnippets({ context, variable }: Props): ReactNode {
  const { baseUrl } = useViewer();
  const query = new URLSearchParams(context).toString();
  const url = `${baseUrl}/api/v1/resolve${query && `?${query}`}`;
  const flags = `${baseUrl}/ofrep/v1/evaluate/flags${variable ? `/${variable}` : ''}`;
  const words = [variable ?? [], Object.entries(context).map((pair) => pair.join('='))].flat();
  const typescript = clientSnippet(
    baseUrl,
    `const values = await backlot.settings(${objectLiteral(context)});`,
    `console.log(values${variable ? `[${stringLiteral(variable)}]` : ''});`,
  );
  return (
    <UseIt
      url={url}
      curl={curlLine(url)}
      typescript={typescript}
      more={{
        OFREP: curlLine(flags, { json: { context } }),
        Command: commandLine('variable', 'get', ...words),
      }}
    />
  );
}
