import { can, type Actor } from '@/lib/access/actor';
import { applyChange } from '@/lib/config/apply-change';
import { valueFindings } from '@/lib/config/impact';
import type { ConfigChange, ConfigKind } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import { BacklotError } from '@/lib/platform/errors';
import { fileReferences, requireUsableFile } from '@/lib/realms/file-values';
import { variableHref } from '@/lib/realms/links';
import { sameValue, valueIn, variableSchema, type Variable } from '@/lib/realms/schemas';
import { kindOf } from '@/lib/realms/state';
import { layersHolding, someOf } from '@/lib/realms/stored-layers';
import { valueProblem } from '@/lib/realms/variable-types';

function requireValuesSurvive(
  { actor, name, before }: ConfigChange<Variable>,
  after: Variable,
): void {
  const lost = layersHolding(name).flatMap(({ name: layer, data }) => {
    const value = valueIn(data.values, name);
    return valueProblem(after, value) ? [{ layer, value }] : [];
  });
  if (lost.length === 0) return;
  const seesValues = can(actor, ['variables.read', 'variables.edit']);
  const named = lost.map(({ layer, value }) =>
    seesValues ? `${layer} (${JSON.stringify(value).slice(0, 40)})` : layer,
  );
  const message = `These stored values would no longer fit: ${someOf(named)}. Change or reset them first.`;
  const path = before?.type === 'select' && after.type === 'select' ? 'options' : 'type';
  throw new BacklotError('invalid', 'values_would_not_survive', message, {
    errors: [{ path, message }],
    extra: { layers: lost.map(({ layer }) => layer) },
  });
}

/** Leaves nothing for a later variable of the same name to inherit. */
async function forget(actor: Actor, variable: string): Promise<void> {
  for (const { name, data: before } of layersHolding(variable)) {
    const { [variable]: _dropped, ...values } = before.values;
    const after = { ...before, values };
    await applyChange(kindOf('layer'), 'updated', { actor, name, before, after });
  }
  for (const { name, data: before } of snapshot(kindOf('realm')).values()) {
    if (!before.variables?.includes(variable)) continue;
    const after = { ...before, variables: before.variables.filter((other) => other !== variable) };
    await applyChange(kindOf('realm'), 'updated', { actor, name, before, after });
  }
}

/** A style can draw any value as text, but needs a file or a colour where it names one. */
function readsAlike(before: Variable, after: Variable): boolean {
  return before.type === after.type || !['file', 'color', 'json'].includes(before.type);
}

export const variableKind: ConfigKind<Variable> = {
  kind: 'variable',
  noun: 'variable',
  schema: variableSchema,
  readPermission: 'variables.read',
  managePermission: ['realms.manage', 'variables.edit'],
  href: variableHref,
  // The document holds the default, which is a global value.
  visibleTo: (actor) => actor.sites === null,
  references: (variable) => fileReferences(variable, variable.default, 'default'),
  async check(change) {
    const { actor, name, before, after } = change;
    if (!after) return;
    requireValuesSurvive(change, after);
    if (before?.type !== after.type || !sameValue(before.default, after.default)) {
      await requireUsableFile(actor, after, after.default);
    }
    // Text that was stored unchecked is about to name files.
    for (const { data } of before?.type === after.type ? [] : layersHolding(name)) {
      await requireUsableFile(actor, after, valueIn(data.values, name) ?? null);
    }
  },
  replacementProblem: (deleted, { type }) =>
    type === deleted.type
      ? undefined
      : `Must be a variable of the type ${deleted.type}, not ${type}.`,
  effectOnReferrers: (before, after) => (readsAlike(before, after) ? undefined : 'breaks'),
  impact: ({ actor, name, before, after }) =>
    before && after && readsAlike(before, after) && !sameValue(before.default, after.default)
      ? valueFindings(actor, new Map([[name, after.default]]))
      : [],
  deletionNote: 'Apps that read it stop getting it.',
  history: { atomic: /^default$/ },
  async cascade({ actor, name, after }) {
    if (!after) await forget(actor, name);
  },
};
