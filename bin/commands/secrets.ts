import type { Command } from 'commander';
import { withBacklot } from '@/bin/with-backlot';
import { formatCount } from '@/components/ui/format';
import { rotateSecrets, sealedTables } from '@/lib/oauth/rotate-secrets';
import { settings } from '@/lib/platform/settings';
import { startPlatform, stopPlatform } from '@/lib/platform/start';
import { resetVault } from '@/lib/platform/vault-rotation';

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
        console.log(
          `Encrypted ${formatCount(count, 'record')} under a new key, and dropped the old key.`,
        );
      }),
    );

  secrets
    .command('reset')
    .description('forget all secrets and tokens, after BACKLOT_SECRET was lost; stop servers first')
    .requiredOption('--yes', 'confirm that they cannot be brought back')
    .action(async () => {
      const { database } = settings();
      if (database.provider === 'sqlite') {
        const { requireDatabase, requireStopped } = await import('@/lib/runtime/backup/embedded');
        requireDatabase(database.file);
        // A server that runs has the secret, and would go on sealing with the key that is dropped.
        await requireStopped(database.file);
      }
      // Not the whole of Backlot, which refuses to start with the wrong secret.
      await startPlatform();
      const count = await resetVault(sealedTables).finally(stopPlatform);
      console.log(
        `Forgot ${formatCount(count, 'record')}. Enter each client's secret again, and reconnect.`,
      );
    });
}
