import { stringLiteral } from '@/components/ui/snippets';

/** A whole TypeScript program around lines that use `backlot`, the typed client. */
export function clientSnippet(baseUrl: string, ...lines: string[]): string {
  return [
    "import { createClient } from 'backlot/client';",
    '',
    'const backlot = createClient({',
    `  url: ${stringLiteral(baseUrl)},`,
    '  apiKey: process.env.BACKLOT_API_KEY!,',
    '});',
    ...lines,
  ].join('\n');
}
