'use server';

import { action } from '@/lib/http/action';
import { duplicateStyle } from '@/lib/images/styles/duplicate-style';
import { flushStyle } from '@/lib/images/styles/flush-style';
import { getStyleExample } from '@/lib/images/styles/style-example';

export const duplicateStyleAction = action(duplicateStyle, { refresh: false });
export const flushStyleAction = action(flushStyle);
export const getStyleExampleAction = action(getStyleExample, { refresh: false });
