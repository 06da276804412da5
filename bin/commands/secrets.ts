import type { Command } from 'commander';
import { withBacklot } from '@/bin/with-backlot';
import { rotateSecrets, sealedTables } from '@/lib/oauth/rotate-secrets';
import { startPlatform, stopPlatform } from '@/lib/platform/start';
import { resetVault } from '@/lib/platform/vault-rotation';

const records = (count: number): string => (count === 1 ? '1 record' : `${count} records`);

export function addSecretsCommands(program: Command): void {
  const secrets = program
    .command('secrets')
    .description('manage the encryption of OAuth2 secrets and tokens');

  secrets
    .command('rotate')
    .description('encrypt all secrets and tokens under a new key; servers may keep running')
    .action(() =>
      withBacklot(async (operator) => {
        const count = await rotateSecrets(operator, undefined);
        console.log(`Encrypted ${records(count)} under a new key, and dropped the old key.`);
      }),
    );

  secrets
    .command('reset')
    .description('forget all secrets and tokens, after BACKLOT_SECRET was lost; stop servers first')
    .requiredOption('--yes', 'confirm that they cannot be brought back')
    .action(async () => {
      // Not the whole of Backlot, which refuses to start with the wrong secret.
      await startPlatform();
      const count = await resetVault(sealedTables).finally(stopPlatform);
      console.log(`Forgot ${records(count)}. Enter each client's secret again, and reconnect.`);
    });
}
