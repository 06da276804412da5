import { z } from 'zod';
import { readTypedNumber, type Json } from '@/lib/platform/schemas';

export const variableTypes = [
  'string',
  'text',
  'number',
  'boolean',
  'select',
  'url',
  'email',
  'color',
  'file',
  'json',
] as const;

export type VariableType = (typeof variableTypes)[number];
export type SelectOption = string | { value: string; label: string };

/** The part of a variable that decides which values it takes. */
export interface ValueRule {
  type: VariableType;
  options?: readonly SelectOption[];
}

export type Reading = { value: Json; problem?: undefined } | { problem: string };

const maxValueLength = 65_536;
const maxJsonDepth = 32;

const hexColor = /^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i;
const email = z.email({ pattern: /^[^\s@<>,;]{1,64}@[^\s@<>,;.]+(\.[^\s@<>,;.]+)*$/u });
const switchWords = z.stringbool();

export function optionValue(option: SelectOption): string {
  return typeof option === 'string' ? option : option.value;
}

export function optionLabel(option: SelectOption): string {
  return typeof option === 'string' ? option : option.label;
}

function isLink(text: string): boolean {
  if (/[\s\\\p{Cc}]/u.test(text)) return false;
  // Sites put these values in links, so schemes that run script are left out.
  return (
    /^\/(?!\/)/.test(text) || (/^(https?:\/\/|mailto:|tel:)./i.test(text) && URL.canParse(text))
  );
}

const formats: Partial<Record<VariableType, [test: (text: string) => boolean, problem: string]>> = {
  url: [isLink, 'Must be an address such as https://example.org/about, or a path such as /about.'],
  email: [
    (text) => email.safeParse(text).success,
    'Must be an email address such as admin@example.org.',
  ],
  color: [(text) => hexColor.test(text), 'Must be a hex colour such as #0a7cff.'],
  file: [
    (text) => /^[a-z0-9][a-z0-9_+.-]*:\/\/\P{Cc}+$/u.test(text),
    'Must be the URI of a file, such as public://logo.png.',
  ],
};

function jsonProblem(value: unknown, depth: number): string | undefined {
  if (value === null || ['string', 'boolean'].includes(typeof value)) return undefined;
  if (typeof value === 'number' && Number.isFinite(value)) return undefined;
  const isPlain =
    Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
  if (!isPlain) return 'Must be JSON.';
  if (depth >= maxJsonDepth) return `Can be nested at most ${maxJsonDepth} deep.`;
  for (const member of Object.values(value as object)) {
    const problem = jsonProblem(member, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}

/** Why no variable of any type could hold a value; undefined when a `json` one could. */
export function storageProblem(value: unknown): string | undefined {
  const problem = jsonProblem(value, 0);
  if (problem) return problem;
  const { length } = typeof value === 'string' ? value : JSON.stringify(value);
  return length > maxValueLength ? `Takes at most ${maxValueLength} characters.` : undefined;
}

/** Why a variable cannot hold a value; undefined when it can. Nothing is converted. */
export function valueProblem(rule: ValueRule, value: unknown): string | undefined {
  switch (rule.type) {
    case 'json':
      return storageProblem(value);
    case 'number':
      return Number.isFinite(value) ? undefined : 'Must be a number.';
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'Must be true or false.';
    case 'select': {
      const allowed = (rule.options ?? []).map(optionValue);
      if (typeof value === 'string' && allowed.includes(value)) return undefined;
      return `Must be one of: ${allowed.join(', ')}.`;
    }
  }
  const [test, problem] = formats[rule.type] ?? [() => true, 'Must be text.'];
  if (typeof value !== 'string') return problem;
  if (value.includes('\0')) return 'Cannot hold the NUL character.';
  // The empty string is an override too: "this site has no logo".
  return storageProblem(value) ?? (value === '' || test(value) ? undefined : problem);
}

function interpret(rule: ValueRule, typed: string): unknown {
  const text = typed.trim();
  switch (rule.type) {
    case 'text':
      return typed.replace(/\r\n?/g, '\n');
    case 'number':
      return /^[+-]?[\d.]+e[+-]?\d+$/i.test(text) ? Number(text) : readTypedNumber(text);
    case 'boolean':
      return switchWords.safeParse(text).data;
    case 'select': {
      const options = rule.options ?? [];
      const isTyped = (name: string): boolean => name.toLowerCase() === text.toLowerCase();
      const option =
        options.find((each) => optionValue(each) === text) ??
        options.find((each) => isTyped(optionValue(each)) || isTyped(optionLabel(each)));
      return option === undefined ? text : optionValue(option);
    }
    case 'url':
      return /^[^\s/:.@]+(\.[^\s/:.@]+)+(:\d+)?([/?#]|$)/.test(text) ? `https://${text}` : text;
    case 'email':
      return text.replace(/^mailto:/i, '');
    case 'color':
      return text && `#${text.replace(/^#/, '').toLowerCase()}`;
    default:
      return text;
  }
}

/** Reads a value as a person types it in a form or a terminal: `1,5`, `yes`, `FFF`, `example.org`. */
export function readTypedValue(rule: ValueRule, typed: string): Reading {
  let value: unknown;
  try {
    value = rule.type === 'json' ? JSON.parse(typed.trim()) : interpret(rule, typed);
  } catch (error) {
    return { problem: `Must be JSON. ${(error as SyntaxError).message}` };
  }
  const problem = valueProblem(rule, value);
  return problem === undefined ? { value: value as Json } : { problem };
}

/** A value as text that `readTypedValue` reads back. */
export function formatValue(type: VariableType, value: Json): string {
  if (type !== 'json' && typeof value === 'string') return value;
  return JSON.stringify(value, null, 2);
}
