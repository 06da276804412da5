import { execFileSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clientSnippet, commandLine, shellWord, stringLiteral } from './snippets';

it('quotes text so that a shell reads it back unchanged', () => {
  const text = `it's "$HOME" \`date\` \\ & 50% ñ\n*`;
  expect(execFileSync('sh', ['-c', `printf %s ${shellWord(text)}`], { encoding: 'utf8' })).toBe(
    text,
  );
});

it('quotes text so that JavaScript reads it back unchanged', () => {
  const text = fc.string({ unit: fc.constantFrom(...`'"\\\n\`$a\u2028`) });
  fc.assert(fc.property(text, (given) => runInNewContext(stringLiteral(given)) === given));
});

it('runs a command through npx, and quotes only the words that need it', () => {
  expect(commandLine('variable', 'get', 'site=blog', 'host=*.example.org')).toBe(
    "npx backlot variable get site=blog 'host=*.example.org'",
  );
});

it('makes the client with the address and the key, before the lines that use it', () => {
  const url = "https://example.org/it's";
  const [imported, ...body] = clientSnippet(url, 'backlot;').split('\n');
  expect(imported).toBe("import { createClient } from 'backlot/client';");
  const scope = { createClient: (options) => options, process: { env: { BACKLOT_API_KEY: 'k' } } };
  expect(runInNewContext(body.join('\n').replace('!,', ','), scope)).toEqual({ url, apiKey: 'k' });
});
