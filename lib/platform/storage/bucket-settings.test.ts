import { afterEach, expect, it, vi } from 'vitest';
import { resetProcessWide } from '@/lib/platform/process-wide';
import { bucketSettings } from './bucket-settings';

function read(variables: Record<string, string>) {
  resetProcessWide();
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`BACKLOT_S3_${name}`, value);
  return bucketSettings();
}

afterEach(() => vi.unstubAllEnvs());

it.each([
  [{}, 'https://media.s3.us-east-1.amazonaws.com/'],
  [{ REGION: 'eu-west-1', PREFIX: '/a/b/' }, 'https://media.s3.eu-west-1.amazonaws.com/a/b/'],
  [{ BUCKET: 'my.media' }, 'https://s3.us-east-1.amazonaws.com/my.media/'],
  [{ ENDPOINT: 'http://127.0.0.1:9000/', PREFIX: 'a' }, 'http://127.0.0.1:9000/media/a/'],
  [{ ENDPOINT: 'https://s3.example.org', PATH_STYLE: '0' }, 'https://media.s3.example.org/'],
])('finds the address of the bucket in %j', (variables, url) => {
  const keys = { BUCKET: 'media', ACCESS_KEY_ID: 'id', SECRET_ACCESS_KEY: 'secret' };
  expect(read({ ...keys, ...variables })?.url.href).toBe(url);
});

it('names what half a set of variables lacks, rather than keep files on the disk', () => {
  expect(read({})).toBeUndefined();
  expect(() => read({ BUCKET: 'media' })).toThrow(/ACCESS_KEY_ID.*SECRET_ACCESS_KEY/);
});

it('leaves the credentials to the AWS chain when there is a region and no key', () => {
  const bucket = read({ BUCKET: 'media', REGION: 'eu-west-1' });
  expect([bucket.region, bucket.credentials]).toEqual(['eu-west-1', undefined]);
  expect(() => read({ ACCESS_KEY_ID: 'id' })).toThrow('BACKLOT_S3_SECRET_ACCESS_KEY');
});

it("follows AWS_REGION with the chain's credentials, and not with Backlot's own key", () => {
  vi.stubEnv('AWS_REGION', 'eu-north-1');
  expect(read({})).toBeUndefined();
  expect(read({ BUCKET: 'media' }).url.host).toBe('media.s3.eu-north-1.amazonaws.com');
  expect(read({ ACCESS_KEY_ID: 'id', SECRET_ACCESS_KEY: 'secret' }).region).toBe('us-east-1');
});
