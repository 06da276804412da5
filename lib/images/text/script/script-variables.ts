import type { EffectData } from '@/lib/images/effects/field-hint';

export interface ScriptVariables {
  names: string[];
  /** The script may read further variables, as by a computed name. */
  uncertain: boolean;
}

const identifier = String.raw`[\w$]+`;
const quoted = String.raw`['"\x60]([\w-]+)['"\x60]`;

/** `variables.name` and `variables['name']`, unless it is a method that is called. */
const property = new RegExp(
  String.raw`\bvariables\s*(?:\??\.\s*(${identifier})(?![\w$]|\s*\()|(?:\?\.)?\s*\[\s*${quoted}\s*\])`,
  'g',
);
/** `{ name, 'other-name': other } = variables`. */
const destructuring = /\{([^{}]*)\}\s*=\s*variables\b(?!\s*[.?[])/g;
const destructuredKey = new RegExp(String.raw`^\s*(?:(${identifier})|${quoted})\s*(?:[:=]|$)`);
/** What is left of a script can still reach the variables by any of these. */
const otherAccess = /\b(?:variables|globalThis|eval|Function)\b|\bthis\s*(?:\?\.)?\[/;

/**
 * The variables that a script reads, from its text alone. It errs towards `uncertain`: any use of
 * `variables` that is not a plain name counts, even inside a string.
 */
export function variablesInScript(script: string): ScriptVariables {
  const names = new Set<string>();
  const rest = script
    .replace(/^[ \t]*\/\/.*$/gm, '')
    .replace(destructuring, (whole, pattern: string) => {
      const entries = pattern.split(',').filter((entry) => entry.trim() !== '');
      const keys = entries.map((entry) => destructuredKey.exec(entry));
      for (const key of keys) if (key) names.add(key[1] ?? key[2] ?? '');
      return keys.includes(null) ? whole : pattern;
    })
    .replace(property, (_whole, plain?: string, inQuotes?: string) => {
      names.add(plain ?? inQuotes ?? '');
      return '';
    });
  return { names: [...names], uncertain: otherAccess.test(rest) };
}

/** A script that is kept while another source is chosen does not run, and so reads nothing. */
export function variablesReadBy({ source, script }: EffectData): ScriptVariables {
  return variablesInScript(source === 'script' && typeof script === 'string' ? script : '');
}
