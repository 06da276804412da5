import { z } from 'zod';
import { can, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { contextInput } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { loadScene, type Subject } from '@/lib/images/scene';
import { requireSubjectAccess } from '@/lib/images/styles/authorize-style';
import type { Entity } from '@/lib/media/entities/entity';
import { listEntities, listEntityTypes } from '@/lib/media/entities/read-entities';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope, listVariables } from '@/lib/realms/context';
import { fixedTokens, type EntityShape } from './token-catalogue';
import { tokenValue } from './token-values';

const names = z.array(z.string());

export const tokenListSchema = z.object({
  tokens: z.array(
    z.object({
      token: z.string(),
      type: z.string(),
      description: z.string(),
      value: z.string().describe('For the sample and context asked about, cut to 100 characters.'),
    }),
  ),
  variables: z.array(z.object({ name: z.string(), label: z.string(), type: z.string() })),
  entities: z.array(z.object({ type: z.string(), fields: names, mediaFields: names })),
});

export type TokenList = z.infer<typeof tokenListSchema>;

/** Entities have no schema, so their fields are learned from the newest of each type. */
async function entityShapes(actor: Actor, known: readonly Entity[]): Promise<EntityShape[]> {
  if (!can(actor, listEntities.permission)) return [];
  const shapes: EntityShape[] = [];
  for (const type of (await listEntityTypes(actor, undefined)).slice(0, 50)) {
    const { items } = await listEntities(actor, { type, limit: 50 });
    const all = [...known.filter((entity) => entity.type === type), ...items];
    shapes.push({
      type,
      fields: [...new Set(all.flatMap(({ fields }) => Object.keys(fields)))],
      mediaFields: [...new Set(all.flatMap(({ media }) => media.map(({ field }) => field)))],
    });
  }
  return shapes;
}

type Entry = [type: string, name: string, description: string];

function entriesOf({ type, fields, mediaFields }: EntityShape): Entry[] {
  return [
    [type, 'label', `The label of the ${type}`],
    ...fields.map((field): Entry => [type, field, `Its field ${field}`]),
    ...mediaFields.flatMap((field): Entry[] => [
      [type, `${field}:alt`, `The alt text in ${field}`],
      [type, `${field}:title`, `The title in ${field}`],
    ]),
  ];
}

/** Every token that a text can use, with what it gives for a sample. */
export const listTokens = guarded({
  permission: 'styles.manage',
  input: z.object({
    sample: line(1024).default(sampleUri).describe('A URI, or empty for no source.'),
    entity: line(1000).optional().describe('As `type/id`, with no source.'),
    context: contextInput,
  }),
  async run(actor, { sample, entity, context }): Promise<TokenList> {
    const asked: Subject = sample ? { uri: sample } : { uri: null, entity };
    assertContextInScope(actor, context);
    const subject = await requireSubjectAccess(actor, asked, context);
    const scene = await loadScene(subject, context);
    const readsVariables = can(actor, ['variables.read', 'variables.edit']);
    const { width = 0, height = 0 } = scene.source ?? {};
    const step = {
      ...scene,
      variables: readsVariables ? scene.variables : {},
      size: { width, height },
      style: { name: '', label: '', effects: [] },
    };

    const variables = listVariables().map(({ name, label, type }) => ({ name, label, type }));
    const entities = await entityShapes(actor, scene.entity ? [scene.entity] : []);
    const entries = [
      ...Object.entries(fixedTokens).flatMap(([type, tokens]) =>
        Object.entries<string>(tokens).map((token): Entry => [type, ...token]),
      ),
      ...entities.flatMap(entriesOf),
      ...variables.map(({ name, label }): Entry => ['var', name, label]),
    ];
    const now = new Date();
    const tokens = entries.map(([type, name, description]) => {
      const token = `[${type}:${name}]`;
      // The image's size depends on the step, which only a preview knows.
      const value = type === 'image' ? '' : tokenValue({ text: token, type, name }, step, now);
      return {
        token,
        type,
        description,
        value: Array.from(value.slice(0, 200)).slice(0, 100).join(''),
      };
    });
    return { tokens, variables, entities };
  },
});
