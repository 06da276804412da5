import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hintsOf } from '@/lib/images/effects/hints-of';
import { allEffects } from '@/lib/images/effects/registry';

test('docs/effects.md has a picture and every field of each effect', () => {
  const sections = readFileSync('docs/effects.md', 'utf8').split('\n### ');
  for (const effect of allEffects().filter(({ addable }) => addable !== false)) {
    const { type, schema, description = '' } = effect;
    const section = sections.find((each) => each.startsWith(`\`${type}\``));
    expect(section, `Run scripts/document-effects.ts for ${type}`).toContain(`${type}.webp`);
    expect(existsSync(`docs/images/effects/${type}.webp`)).toBe(true);
    for (const field of Object.keys(schema.shape)) expect(section).toContain(`| \`${field}\``);
    const words = hintsOf(effect).flatMap(({ label, help = '' }) => [label, help]);
    for (const text of [description, ...words]) expect(section).toContain(text);
  }
});
