import { expect, it } from 'vitest';
import { matchChoices } from './match-choices';

const choices = [
  { label: 'Scale', hint: 'Never crops', group: 'Size and shape' },
  { label: 'Scale and crop', group: 'Size and shape' },
  { label: 'Crop', group: 'Size and shape' },
  { label: 'Sépia', group: 'Colour' },
];
const found = (search: string) => matchChoices(choices, search).map(({ label }) => label);

it('puts a match in the label before one in the hint or group', () => {
  expect(found('scale and')).toEqual(['Scale and crop', 'Scale']);
  expect(found('crop')).toEqual(['Crop', 'Scale and crop', 'Scale']);
});

it('ignores case, accents and outer spaces', () => {
  expect(found(' SEPIA ')).toEqual(['Sépia']);
});

it('keeps the given order until something is typed', () => {
  expect(matchChoices(choices, '')).toEqual(choices);
});
