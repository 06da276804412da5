// Does ahead what the other scripts would do on demand, so that several can then run at once.
import { installBrowser } from './steps/browser.mjs';
import { generate } from './steps/generate.mjs';
import { install } from './steps/install.mjs';
import { installMinio } from './steps/minio.mjs';
import { installPostgres } from './steps/postgres.mjs';

if (process.argv[2] === 'system') {
  installPostgres();
  installMinio();
  installBrowser();
} else {
  await install();
  await generate();
}
