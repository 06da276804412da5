export interface CssControl {
  property: string;
  label: string;
  /** Other spellings of the property, which the control reads too. */
  aliases?: string[];
  /** Properties that would overrule it, and so go when it is set. */
  replaces?: string[];
  /** Properties that overrule it when they come later, but stay, because they set more than it does. */
  rivals?: string[];
  placeholder?: string;
  kind?: 'color' | 'length' | 'angle';
  /** By value; the first is the default. */
  options?: Record<string, string>;
  wide?: boolean;
}

const length = (property: string, label: string, placeholder = 'auto'): CssControl => ({
  property,
  label,
  placeholder,
  kind: 'length',
});

const side = (property: string, label: string, opposite: string): CssControl => ({
  ...length(property, label),
  replaces: [opposite],
  rivals: ['center'],
});

const color = (property: string, label: string, placeholder: string): CssControl => ({
  property,
  label,
  placeholder,
  kind: 'color',
  wide: true,
});

export const cssSections: Record<string, CssControl[]> = {
  Letters: [
    length('font-size', 'Size', '12px'),
    { property: 'line-height', label: 'Line height', placeholder: 'auto' },
    { ...color('fill', 'Colour', '#333333'), aliases: ['color'] },
    {
      property: 'text-transform',
      label: 'Case',
      options: {
        none: 'As written',
        uppercase: 'UPPER',
        lowercase: 'lower',
        sentence: 'Sentence',
        capitalize: 'Title Case',
      },
    },
    { property: 'opacity', label: 'Opacity', placeholder: '1' },
  ],
  Box: [
    color('background-color', 'Background', 'transparent'),
    length('width', 'Width'),
    length('height', 'Height'),
    length('max-width', 'Greatest width', 'none'),
    length('max-height', 'Greatest height', 'none'),
    {
      ...length('padding', 'Padding', '0'),
      replaces: ['padding-top', 'padding-right', 'padding-bottom', 'padding-left'],
    },
    {
      property: 'text-align',
      label: 'Align',
      options: { left: 'Left', center: 'Centre', right: 'Right' },
    },
    { property: 'white-space', label: 'Long lines', options: { pre: 'Run on', normal: 'Wrap' } },
    { property: 'text-fit', label: 'To fit', options: { none: 'Keep size', shrink: 'Shrink' } },
    {
      property: 'text-overflow',
      label: 'Overflow',
      options: { clip: 'Cut off', ellipsis: 'End with …' },
    },
    {
      property: 'vertical-align',
      label: 'Within height',
      options: { top: 'Top', middle: 'Middle', bottom: 'Bottom' },
    },
  ],
  Position: [
    side('left', 'Left', 'right'),
    side('right', 'Right', 'left'),
    side('top', 'Top', 'bottom'),
    side('bottom', 'Bottom', 'top'),
    {
      property: 'center',
      label: 'Middle at',
      placeholder: '50% 50%',
      replaces: ['left', 'right', 'top', 'bottom'],
    },
    { property: 'transform', label: 'Angle', placeholder: '0', kind: 'angle' },
  ],
  'Outline and shadow': [
    color('stroke', 'Outline', 'none'),
    length('stroke-width', 'Outline width', '0'),
    { property: 'text-effect', label: 'Text effect', options: { none: 'None' } },
    { property: 'text-shadow', label: 'Shadow', placeholder: 'black 0 2px 6px', wide: true },
  ],
};
