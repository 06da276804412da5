import { describe, expect, it } from 'vitest';
import { seedBundles } from '@/demo/bundles';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { listDisplayStyles } from '@/lib/bundles/display/choices';
import { registerDisplayStyle } from '@/lib/bundles/display/registry';
import { previewBundle } from '@/lib/bundles/preview/preview-bundle';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { declaredBundle, saveBundle } from '@/lib/bundles/save-bundle';
import { deleteConfig } from '@/lib/config/delete-config';
import { getConfig } from '@/lib/config/read-config';
import { styleKind } from '@/lib/images/styles/style-kind';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { addSample, putBundle, putSet, putStyle, shown } from './scene';

useInstance();

const rulesOf = (name) => getConfig(bundleKind, admin, name).data.mimetypes;

describe('saving a bundle', () => {
  it('stores one spelling and one order', async () => {
    const given = {
      '*/*': 'file:link',
      ' Image/* ': ' image:original',
      'IMAGE/PNG; q=1': 'file:link',
    };
    await putBundle('spelled', given);
    expect(Object.keys(rulesOf('spelled'))).toEqual(['image/png', 'image/*', '*']);
    const again = { 'image/*': 'image:original', '*': 'file:link', 'image/png': 'file:link' };
    expect((await putBundle('spelled', again)).status).toBe('unchanged');
  });

  it.each([
    ['application/pdf', 'image:style:large', 'can never show application/pdf'],
    ['image/*', 'youtube:video', 'It is for video/x-youtube'],
    ['video/x-youtube', 'video:player', 'except video/x-youtube'],
    ['video/x-vimeo', 'youtube:link', 'can never show'],
    ['image/png', 'flickr:original', 'can never show'],
    ['image/heic', 'image:original', 'can never show'],
    ['image/*', 'image:style:missing', 'There is no image style "missing"'],
    ['image/*', 'image:responsive:missing', 'There is no responsive set "missing"'],
    ['image/*', 'image:style', 'There is no display style'],
    ['*', 'file:icon:huge', 'There is no display style'],
    ['jpg', 'file:link', 'such as image/png'],
  ])('refuses %s as %s, naming the pattern', async (pattern, style, message) => {
    const { errors } = await refusal(putBundle('wrong', { [pattern]: style }));
    expect(errors).toEqual([
      { path: `mimetypes.${pattern}`, message: expect.stringContaining(message) },
    ]);
  });

  it('refuses two spellings of a pattern that disagree', async () => {
    const error = await refusal(putBundle('twice', { '*': 'file:link', '*/*': 'file:icon:small' }));
    expect(error.message).toContain('* is also mapped to file:link');
  });

  it('refuses more than 100 mimetypes', async () => {
    const rules = Array.from({ length: 101 }, (_, index) => [`text/t${index}`, 'file:link']);
    const error = await refusal(putBundle('long', Object.fromEntries(rules)));
    expect(error.message).toContain('at most 100');
  });

  it('needs bundles.manage for all sites', async () => {
    for (const limits of [{ permissions: ['media.manage'] }, { sites: ['blog'] }]) {
      expect((await refusal(putBundle('denied', {}, actorWith(limits)))).kind).toBe('forbidden');
    }
  });
});

it('makes a ready-made bundle default again when its last override is undone', async () => {
  const declared = declaredBundle('teaser');
  const save = async (changes, version) => {
    const data = { ...declared, mimetypes: { ...declared.mimetypes, ...changes } };
    return (await saveBundle(admin, { name: 'teaser', data, version })).entry;
  };
  const both = await save({ '*': 'file:link', 'image/*': 'image:original' });
  const one = await save({ '*': 'file:link' }, both.version);
  expect(one.state).toBe('overridden');
  expect((await refusal(save({}, both.version))).kind).toBe('stale');
  expect(await save({}, one.version)).toMatchObject({ state: 'default', data: declared });
});

it('moves bundles and sets to the replacement of a deleted style or set', async () => {
  await putStyle('old', { type: 'scale', width: 50 });
  await putSet('old', { styles: ['old', 'large'], sources: [{ styles: ['old'] }] });
  await putSet('other', { styles: ['medium'] });
  await putBundle('user', { 'image/png': 'image:lightbox:old', 'image/*': 'image:responsive:old' });
  expect((await refusal(deleteConfig(styleKind, admin, { name: 'old' }))).code).toBe('in_use');

  await deleteConfig(styleKind, admin, { name: 'old', replacement: 'large' });
  expect(Object.values(rulesOf('user'))).toEqual(['image:lightbox:large', 'image:responsive:old']);
  expect(getConfig(responsiveSetKind, admin, 'old').data).toMatchObject({
    styles: ['large'],
    sources: [{ styles: ['large'] }],
  });
  await deleteConfig(responsiveSetKind, admin, { name: 'old', replacement: 'other' });
  expect(rulesOf('user')['image/*']).toBe('image:responsive:other');
});

it.each([
  [{ styles: [] }, 'styles'],
  [{ styles: ['missing'] }, 'styles'],
  [{ styles: ['large'], sizes: '50%' }, 'sizes'],
  [{ styles: ['large'], sources: [{ media: 'width: 1px', styles: ['large'] }] }, 'sources.0.media'],
  [{ styles: ['large'], sources: [{ styles: ['missing'] }] }, 'sources.0.styles'],
])('refuses the responsive set %j at %s', async (fields, path) => {
  expect((await refusal(putSet('wrong', fields))).errors).toMatchObject([{ path }]);
});

describe("an extension's display style", () => {
  const listing = {
    name: 'archive:listing',
    label: 'Listing',
    mimetypes: ['Application/ZIP'],
    render: ({ element, alt }) => ({ html: element('p', {}, alt), data: { entries: 1 } }),
  };

  it('is offered, checked and rendered like a built-in one', async () => {
    registerDisplayStyle(listing);
    expect(await listDisplayStyles(admin)).toContainEqual(
      expect.objectContaining({ name: listing.name, mimetypes: ['application/zip'] }),
    );
    await refusal(putBundle('wrong', { 'image/*': listing.name }));
    expect(await shown(await addSample('zip', { alt: 'a < b' }), listing.name)).toMatchObject({
      html: '<p>a &lt; b</p>',
      data: { type: 'custom', entries: 1, filename: 'sample.zip' },
    });
  });

  it.each([
    [{ name: 'listing' }, 'invalid_display_style'],
    [{ name: 'a:b', mimetypes: ['zip'] }, 'invalid_display_style'],
    [{ name: 'file:link' }, 'display_style_taken'],
    [{ name: 'image:style:large' }, 'display_style_taken'],
  ])('is refused with %j', async (change, code) => {
    expect((await refusal(() => registerDisplayStyle({ ...listing, ...change }))).code).toBe(code);
  });
});

it("renders each of the demo's bundles on every type of file", async () => {
  await putStyle('captioned');
  await seedBundles(admin);
  for (const name of ['article', 'small_image']) {
    const { items } = await previewBundle(admin, { mimetypes: rulesOf(name) });
    expect(items.filter(({ output, matched }) => !output || !matched)).toEqual([]);
  }
});
