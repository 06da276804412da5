import { execFileSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shellWord, stringLiteral } from './snippets';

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
