import fs from 'node:fs';
import { Command } from 'commander';
import { isBacklotError } from '@/lib/platform/errors';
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
addServeCommand(program);
addTransferCommands(program);
addBackupCommands(program);
addVariableCommands(program);
addUserCommands(program);
addSecretsCommands(program);

try {
  loadEnvFile();
  await program.parseAsync();
} catch (error) {
  const known = isBacklotError(error) ? error : asOutage(error);
  console.error(known ? `backlot: ${known.message}` : error);
  process.exit(1);
}
