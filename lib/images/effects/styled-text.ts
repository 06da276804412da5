import { z } from 'zod';
import { describeProblem, parseCss, variablesIn } from '@/lib/images/text/css/parse-css';
import { layOutStyled } from '@/lib/images/text/lay-out-styled';
import { planText, type Look } from '@/lib/images/text/plan-text';
import { guardScripts } from '@/lib/images/text/script/script-guard';
import { variableText } from '@/lib/images/text/source/token-values';
import { textEffects } from '@/lib/images/text/text-effects/registry';
import { describeSource, lines, sourceHints, sourceShape } from '@/lib/images/text/text-fields';
import { invalid } from '@/lib/platform/errors';
import { defineEffect } from './effect';

const longestCss = 10_000;

const css = lines(longestCss).superRefine((text, context) => {
  if (text.length > longestCss) return;
  for (const problem of parseCss(text, { effects: textEffects() }).problems.slice(0, 20)) {
    context.addIssue({ code: 'custom', message: describeProblem(problem) });
  }
});

export const styledText = defineEffect({
  type: 'styled_text',
  label: 'Styled text',
  description: 'Set text in a box with CSS: wrapping, outline, shadow and background.',
  group: 'text',
  schema: z.strictObject({ ...sourceShape, css: css.default('') }),
  fields: [
    ...sourceHints,
    {
      name: 'css',
      label: 'CSS',
      kind: 'code',
      language: 'css',
      help: 'Declarations, without selectors or braces.',
    },
  ],
  initial: {
    text: 'Hello World!',
    font: 'module://backlot/fonts/Inter-Bold.ttf',
    css: [
      'font-size: 6%;',
      'fill: #ffffff;',
      'background-color: rgb(0 0 0 / 60%);',
      'padding: 1.5% 3%;',
      'max-width: 84%;',
      'white-space: normal;',
      'text-align: center;',
      'bottom: 6%;',
    ].join('\n'),
  },
  summary: describeSource,
  authorize: (change) => guardScripts('styled_text', change),
  plan(fields, step) {
    const variable = (name: string) => variableText(name, step);
    const { style, problems } = parseCss(fields.css, { effects: textEffects(), variable });
    if (problems[0]) throw invalid('css', describeProblem(problems[0]));
    if (style.stroke?.alpha && style.strokeWidth === 0) {
      step.warn('The stroke is not drawn until it has a stroke-width.');
    }
    if (style.wrap && !style.width && !style.maxWidth) {
      step.warn('The text cannot wrap until it has a width or max-width.');
    }
    const look: Look = {
      key: [fields.css, variablesIn(fields.css).map(variable)],
      letterCase: style.letterCase,
      layOut: (text, typeface, image) => layOutStyled(text, typeface, style, image),
    };
    return planText({ type: 'styled_text', ...fields }, look, step);
  },
});
