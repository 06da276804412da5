import type { Json } from '@/lib/platform/schemas';
import type { VariableType } from '@/lib/realms/variable-types';

const isNumeric = (value: Json): boolean =>
  typeof value === 'number' ||
  (typeof value === 'string' && value !== '' && String(Number(value)) === value);

const isSwitch = (value: Json): boolean =>
  typeof value === 'boolean' || /^[01]$/.test(JSON.stringify(value).replaceAll('"', ''));

/** Drupal's variables have no types, and its forms store 1, "1" and TRUE alike. */
export function inferType(values: readonly Json[]): VariableType {
  if (values.some((value) => typeof value === 'object')) return 'json';
  const has = (type: string) => values.some((value) => typeof value === type);
  if (has('boolean')) return values.every(isSwitch) ? 'boolean' : 'json';
  if (has('number') && values.every(isNumeric)) return 'number';
  return values.some((value) => String(value).includes('\n')) ? 'text' : 'string';
}

/** The value as the type spells it. One that cannot be is left for the save to refuse. */
export function coerce(type: VariableType, value: Json): Json {
  if (type === 'json') return value;
  if (type === 'boolean') return isSwitch(value) ? Number(value) === 1 : value;
  if (type === 'number') return isNumeric(value) ? Number(value) : value;
  return typeof value === 'number' ? String(value) : value;
}

/** The default of a variable that Drupal's global realm has no value for. */
export function emptyValue(type: VariableType): Json {
  if (type === 'json') return null;
  if (type === 'boolean') return false;
  return type === 'number' ? 0 : '';
}
