/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A TypeScript string literal. */
export function stringLiteral(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** A call to the API with the key in `$BACKLOT_API_KEY`. */
export function curlLine(url: string, call: { method?: string; json?: unknown } = {}): string {
  const { json, method = json === undefined ? 'GET' : 'POST' } = call;
  return [
    `curl ${method === 'GET' ? '' : `-X ${method} `}${shellWord(url)}`,
    '-H "Authorization: Bearer $BACKLOT_API_KEY"',
    ...(json === undefined
      ? []
      : ["-H 'Content-Type: application/json'", `-d ${shellWord(JSON.stringify(json))}`]),
  ].join(' \\\n  ');
}

/** A `backlot` command. No way of installing puts it on `PATH`, so it goes through `npx`. */
export function commandLine(...words: string[]): string {
  const quoted = words.map((word) => (/^[\w=.:-]+$/.test(word) ? word : shellWord(word)));
  return ['npx backlot', ...quoted].join(' ');
}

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
