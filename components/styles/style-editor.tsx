'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { useConfigActions } from '@/components/config/config-actions';
import { StateBadge } from '@/components/config/state-badge';
import { Page } from '@/components/shell/page';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { Code } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import { can } from '@/lib/access/actor';
import type { ConfigEntry } from '@/lib/config/kind';
import type { ActionResult } from '@/lib/http/action';
import type { EffectData } from '@/lib/images/effects/field-hint';
import type { Style } from '@/lib/images/styles/style-schema';
import type { TokenList } from '@/lib/images/text/source/list-tokens';
import { Compare } from './compare/compare';
import { describeEffect, EditorScopeContext, type Catalogue } from './editor-scope';
import { ScenePicker, type Scene } from './scene-picker';
import { UseStyle, type Showcase } from './use-style';
import { Workbench } from './workbench';

interface Props {
  entry: ConfigEntry<Style>;
  catalogue: Catalogue;
  showcase: Showcase;
  /** Buttons beside the title. */
  actions: ReactNode;
  /** Above the editor. */
  notice: ReactNode;
  /** Cards under it. */
  children: ReactNode;
}

/** Opaque to react-hook-form, whose types would otherwise follow JSON without end. */
type Values = { label: string; renderAhead: boolean; effects: object[] };

/** Words `effects.2.width` as people see it: "3. Scale, Width". */
function nameErrors<Output>(
  result: ActionResult<Output>,
  effects: EffectData[],
  catalogue: Catalogue,
): ActionResult<Output> {
  if (result.ok) return result;
  const errors = result.problem.errors?.map(({ path, message }) => {
    const [list, index, field] = path.split('.');
    const effect = list === 'effects' && effects[Number(index)];
    if (!effect) return { path, message };
    const { label, fields } = describeEffect(catalogue, effect.type);
    const where = [label, fields.find(({ name }) => name === field)?.label ?? field].filter(
      Boolean,
    );
    return { path: `${Number(index) + 1}. ${where.join(', ')}`, message };
  });
  return { ok: false, problem: { ...result.problem, errors } };
}

function useTokens({ sample, entity, context }: Scene): TokenList | undefined {
  const query = new URLSearchParams({
    ...context,
    sample: sample ?? '',
    ...(entity && { entity }),
  });
  return useQuery({
    queryKey: ['text-tokens', String(query)],
    queryFn: () => api<TokenList>(`text-tokens?${query}`),
    placeholderData: keepPreviousData,
  }).data;
}

export function StyleEditor({
  entry,
  catalogue,
  showcase,
  actions,
  notice,
  children,
}: Props): ReactNode {
  const { name, data, version, state } = entry;
  const { save } = useConfigActions();
  const { actor } = useViewer();
  const { site } = showcase.scene.context;
  const [scene, setScene] = useState(showcase.scene);
  const [followed, setFollowed] = useState(site);
  if (site !== followed) {
    setFollowed(site);
    setScene({ ...scene, context: showcase.scene.context });
  }
  const form = useActionForm<Values, unknown>({
    values: { ...data, renderAhead: data.renderAhead ?? false },
    version,
    async submit({ renderAhead, ...rest }, from) {
      const style = { ...rest, ...(renderAhead && { renderAhead }) };
      const result = await save({ kind: 'style', name, data: style, version: from });
      return nameErrors(result, rest.effects as EffectData[], catalogue);
    },
    success: 'Saved',
  });
  const { control, formState } = form;
  const { field } = useController({ control, name: 'effects' });
  const label = useWatch({ control, name: 'label' });
  const scope = {
    ...catalogue,
    tokens: useTokens(scene),
    mayScript: can(actor, 'styles.dynamic_text'),
    saved: data.effects,
  };

  return (
    <Page
      width="full"
      title={data.label}
      badge={
        <>
          <Code>{name}</Code>
          <StateBadge state={state} />
        </>
      }
      actions={actions}
    >
      <Form form={form} className="gap-5">
        {notice}
        <EditorScopeContext value={scope}>
          <Workbench
            {...{ name, label, scene }}
            effects={field.value as EffectData[]}
            onChange={field.onChange}
            toolbar={<ScenePicker scene={scene} onChange={setScene} builtIn={showcase.builtIn} />}
          />
        </EditorScopeContext>
        <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
          <div className="space-y-5">
            <UseStyle {...{ entry, scene, showcase }} unsaved={formState.isDirty} />
            <Card title="Settings">
              <TextField name="label" label="Label" />
            </Card>
          </div>
          <div className="space-y-5">{children}</div>
        </div>
        <FormActions sticky>
          <Compare
            edit={{ name, version, label, effects: field.value as EffectData[] }}
            unsaved={formState.isDirty}
            scene={scene}
            onScene={setScene}
            builtIn={showcase.builtIn}
          />
        </FormActions>
      </Form>
    </Page>
  );
}
