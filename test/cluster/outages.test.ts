import { afterAll, beforeAll, expect, it } from 'vitest';
import { startBucket } from '@/scripts/steps/minio.mjs';
import { startPostgres } from '@/scripts/steps/postgres.mjs';
import {
  derivativePath,
  metric,
  pathOf,
  photo,
  scaleTo,
  uploadForm,
  visit,
} from '@/test/ops/scene';
import { freePort, TestServer } from '@/test/support/server';
import { startRelay } from './relay';

const server = new TestServer();
const services = {};
let picture, file, cached;

beforeAll(async () => {
  const databasePort = await freePort();
  services.database = await startPostgres(databasePort);
  services['way to the database'] = await startRelay(databasePort);
  const bucketPort = await freePort();
  services.bucket = await startBucket(bucketPort);
  services['way to the bucket'] = await startRelay(bucketPort);
  const env = {
    ...services.bucket.env,
    BACKLOT_S3_ENDPOINT: `http://127.0.0.1:${services['way to the bucket'].port}`,
    DATABASE_URL: `postgresql://backlot:hidden-password@127.0.0.1:${services['way to the database'].port}/postgres`,
  };
  await server.open({ env });
  await server.ok('PUT', 'styles/small', scaleTo(40));
  picture = await photo();
  file = await server.upload(picture, 'a.png');
  cached = await derivativePath(server, file.id, 'small');
  await visit(server, cached);
});

afterAll(async () => {
  await server.close();
  await Promise.all(Object.values(services).map((service) => service.close()));
});

const upload = (name) => server.api('POST', 'media', uploadForm(picture, name));
const recovery = { timeout: 40_000, interval: 200 };

function expectOutage({ status, body, headers }, code) {
  expect([status, body?.code, headers.get('retry-after')]).toEqual([503, code, '5']);
}

async function expectStillServing() {
  expect((await visit(server, cached)).status).toBe(200);
  expect((await visit(server, '/api/health')).status).toBe(200);
  expect((await server.api('GET', 'resolve')).status).toBe(200);
}

async function expectRecovery() {
  await expect.poll(async () => (await upload('back.png')).status, recovery).toBe(201);
  const health = async () => (await visit(server, '/api/health?deep=1')).status;
  await expect.poll(health, recovery).toBe(200);
  expect((await visit(server, pathOf(file.url))).bytes).toEqual(picture);
  expect((await server.ok('GET', 'media?q=refused')).items).toEqual([]);
  expect(server.output).not.toContain('hidden-password');
}

it.each(['database', 'way to the database'])(
  'answers 503 with the %s down, serves cached images, and recovers',
  async (name) => {
    await services[name].stop();
    const failing = async () => (await visit(server, '/api/health?deep=1')).body.failing;
    const [, ...replies] = await Promise.all([
      expect.poll(failing, recovery).toEqual(['database']),
      upload('refused.png'),
      server.api('GET', 'media'),
      ...[1, 2, 3, 4, 5].map((n) => server.api('PUT', `styles/refused${n}`, scaleTo(n))),
    ]);
    for (const reply of replies) expectOutage(reply, 'database_unavailable');
    await expect.poll(async () => (await visit(server, '/admin')).status, recovery).toBe(503);
    await expectStillServing();

    await services[name].start();
    await expectRecovery();
    expect((await server.api('GET', 'styles/refused1')).status).toBe(404);
    await visit(server, cached);
  },
);

it.each(['bucket', 'way to the bucket'])(
  'answers 503 with the %s down, serves cached images, and recovers',
  async (name) => {
    await services[name].stop();
    const isUp = () => metric(server, 'backlot_up{dependency="storage"}');
    const [, ...replies] = await Promise.all([
      expect.poll(isUp, recovery).toBe(0),
      upload('refused.png'),
      visit(server, pathOf(file.url)),
    ]);
    for (const reply of replies) expectOutage(reply, 'storage_unavailable');
    await server.ok('PUT', 'styles/unaffected', scaleTo(10));
    await expectStillServing();

    await services[name].start();
    await expectRecovery();
  },
);
