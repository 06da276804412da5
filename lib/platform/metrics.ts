import { collectDefaultMetrics, Histogram, Registry } from 'prom-client';
import { processWide } from './process-wide';

/** This process's Prometheus metrics. */
export const metrics = processWide('metrics', () => {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 50 });
  const requests = new Histogram({
    name: 'backlot_http_request_duration_seconds',
    help: 'Requests that reached a route or a page.',
    labelNames: ['area', 'method', 'status'] as const,
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10],
    registers: [registry],
  });
  return { registry, requests };
});
