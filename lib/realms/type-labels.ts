import type { VariableType } from './variable-types';

export const typeLabels: Record<VariableType, string> = {
  string: 'One line of text',
  text: 'Long text',
  number: 'Number',
  boolean: 'On or off',
  select: 'One of a list',
  url: 'Address',
  email: 'Email address',
  color: 'Colour',
  file: 'File',
  json: 'JSON',
};
