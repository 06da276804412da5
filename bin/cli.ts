import fs from 'node:fs';
import { Command } from 'commander';
import { unknownSettings } from '@/lib/platform/environment';
import { codeOf, isBacklotError, messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { asOutage } from '@/lib/platform/outage';
import { packagePath } from '@/lib/platform/package-root';
import { addBackupCommands } from './commands/backup';
import { addSecretsCommands } from './commands/secrets';
import { addServeCommand } from './commands/serve';
import { addTransferCommands } from './commands/transfer';
import { addUserCommands } from './commands/user';
import { addVariableCommands } from './commands/variable';
import { loadEnvFile } from './env-file';

const { description, version } = JSON.parse(
  fs.readFileSync(packagePath('package.json'), 'utf8'),
) as { description: string; version: string };

const program = new Command('backlot').description(description).version(version);
program.showHelpAfterError();
program.addHelpText(
  'afterAll',
  '\nSettings come from the environment and ./.env. Give every command those of the\nserver: BACKLOT_DATA_DIR, DATABASE_URL, BACKLOT_SECRET. See docs/deployment.md.',
);
program.hook('preAction', () => {
  for (const name of unknownSettings(process.env)) {
    log().warn(`${name} is not a setting of Backlot. Check its spelling in docs/deployment.md.`);
  }
});
addServeCommand(program);
addTransferCommands(program);
addBackupCommands(program);
addVariableCommands(program);
addUserCommands(program);
addSecretsCommands(program);

/** What is wrong with the input or the machine takes one line. Only our own faults need a stack. */
function describeFailure(error: unknown): unknown {
  const known = isBacklotError(error) ? error : asOutage(error);
  const isMachines = /^(E[A-Z]+|SQLITE_(NOTADB|CORRUPT|READONLY))$/.test(codeOf(error) ?? '');
  return known || isMachines ? `backlot: ${messageOf(known ?? error)}` : error;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') return;
  console.error(describeFailure(error));
  process.exitCode = 1;
});

try {
  loadEnvFile();
  await program.parseAsync();
} catch (error) {
  console.error(describeFailure(error));
  process.exit(1);
}
