// The tests that start an instance, again on PostgreSQL and S3; then several nodes, faults and drift.
import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';
import { installMinio } from './steps/minio.mjs';
import { installPostgres } from './steps/postgres.mjs';
import { runTool } from './steps/run.mjs';

await install();
installPostgres();
installMinio();
await build();
runTool('vitest', ['run', '--mode', 'cluster', '--maxWorkers=2', ...process.argv.slice(2)]);
