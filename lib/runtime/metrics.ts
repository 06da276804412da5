import { Counter, Gauge, Registry } from 'prom-client';
import { z } from 'zod';
import { requireChangeSite } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { cacheUsage } from '@/lib/images/derivatives/cache';
import { derivativeCounters } from '@/lib/images/derivatives/counters';
import { renderQueue } from '@/lib/images/render/queue';
import { currentRevision } from '@/lib/platform/changes';
import { db } from '@/lib/platform/database/db';
import { jobTypes } from '@/lib/platform/job-queue/job-type';
import { jobStates } from '@/lib/platform/job-queue/queue';
import { attemptCounts } from '@/lib/platform/job-queue/worker';
import { metrics } from '@/lib/platform/metrics';
import { freeDiskBytes, probe } from '@/lib/platform/probe';

type Readings = number | { label: string; values: Record<string, number> };

async function addJobMetrics(registry: Registry, hasDatabase: boolean): Promise<void> {
  const registers = [registry];
  const attempts = new Counter({
    name: 'backlot_job_attempts_total',
    help: 'Runs of jobs, or of their steps, on this node.',
    labelNames: ['type', 'outcome'],
    registers,
  });
  for (const type of jobTypes().keys()) {
    for (const [outcome, count] of Object.entries(attemptCounts(type))) {
      attempts.inc({ type, outcome }, count);
    }
  }

  const counting = db().job.groupBy({ by: ['type', 'state'], _count: true });
  const counts = hasDatabase && (await counting.catch(() => undefined));
  if (!counts) return;
  const jobs = new Gauge({
    name: 'backlot_jobs',
    help: 'Jobs in the queue, for all nodes.',
    labelNames: ['type', 'state'],
    registers,
  });
  // A series that exists at zero can be alerted on.
  for (const type of jobTypes().keys()) for (const state of jobStates) jobs.set({ type, state }, 0);
  for (const { type, state, _count } of counts) jobs.set({ type, state }, _count);
}

/** The parts keep plain numbers, which cost their hot paths nothing; a scrape copies them. */
async function readParts(): Promise<Registry> {
  const registry = new Registry();
  function add(name: string, help: string, readings: Readings): void {
    const Metric = name.endsWith('_total') ? Counter : Gauge;
    const labelNames = typeof readings === 'number' ? [] : [readings.label];
    const metric = new Metric({ name: `backlot_${name}`, help, labelNames, registers: [registry] });
    if (typeof readings === 'number') return metric.inc(readings);
    for (const [label, value] of Object.entries(readings.values)) metric.labels(label).inc(value);
  }

  const { database, storage, disk } = (await probe()).works;
  add('up', 'Whether what this node depends on works.', {
    label: 'dependency',
    values: { database: +database, storage: +storage, disk: +disk },
  });
  add('disk_free_bytes', "Room on the data folder's disk.", await freeDiskBytes());
  add('revision', 'The newest change that this node has applied.', currentRevision());

  const { renders, renderSeconds, renderFailures, hits, repeats } = derivativeCounters();
  add('renders_total', 'Derivatives rendered.', renders);
  add('render_seconds_total', 'Time spent rendering them.', renderSeconds);
  add('render_failures_total', 'Renders that failed.', renderFailures);
  add('derivative_hits_total', 'Derivatives served without a render.', {
    label: 'by',
    values: { route: hits, listener: repeats },
  });
  const { running, waiting } = renderQueue().load;
  add('render_queue', 'Renders in the queue.', { label: 'state', values: { running, waiting } });

  // A scrape matters most when the database is down, so it goes on without these.
  const cache = database && (await cacheUsage().catch(() => undefined));
  if (cache) add('cache_bytes', "The derivative cache's size, for all nodes.", cache.bytes);
  const counting = db().oauthConnection.groupBy({
    by: ['state'],
    where: { suspendedAt: null },
    _count: true,
  });
  const states = database && (await counting.catch(() => undefined));
  if (states) {
    add('oauth_connections', 'OAuth2 connections, for all nodes.', {
      label: 'state',
      values: Object.fromEntries(states.map(({ state, _count }) => [state, _count])),
    });
  }
  await addJobMetrics(registry, database);
  return registry;
}

/** This node's metrics in Prometheus's text format. */
export const readMetrics = guarded({
  permission: 'metrics.read',
  input: z.void(),
  async run(actor): Promise<string> {
    // They are about every site.
    requireChangeSite(actor, null);
    return `${await (await readParts()).metrics()}\n${await metrics().registry.metrics()}`;
  },
});
