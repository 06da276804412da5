import type { Page } from '@playwright/test';
import { pixelsOf } from '../test/images/pictures';

export const previewOf = (page: Page) => page.getByRole('region', { name: 'Preview' });
export const effectForm = (page: Page) => page.getByRole('region', { name: 'Selected effect' });
export const effectRows = (page: Page) =>
  page.getByRole('region', { name: 'Effects' }).getByRole('listitem');

export async function addEffect(page: Page, label: string) {
  await page.getByRole('button', { name: 'Add an effect' }).click();
  await page.getByRole('option').getByText(label, { exact: true }).click();
}

/** The picture that the preview shows now, decoded. */
export async function previewPixels(page: Page) {
  const dataUrl = await previewOf(page).getByAltText('The style’s result').getAttribute('src');
  return pixelsOf(Buffer.from(dataUrl.split(',')[1], 'base64'));
}
