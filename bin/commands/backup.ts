import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { formatCount } from '@/components/ui/format';
import { timeForName } from '@/lib/runtime/backup/archive';
import type { MoveOptions } from '@/lib/runtime/backup/move-instance';

// Each command loads its own code, so that the others need not load both databases' drivers.
export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('write the database, the files and the secret to one archive, while serving')
    .argument('[path]', 'the archive, or a folder for backlot-<time>.tar.gz', '.')
    .option('--force', 'replace the archive if it exists')
    .action(async (given: string, { force = false }: { force?: boolean }) => {
      const { writeBackup } = await import('@/lib/runtime/backup/write-backup');
      const isFolder =
        given.endsWith('/') || fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
      const target = path.resolve(given, isFolder ? `backlot-${timeForName()}.tar.gz` : '');
      const { keys, missing } = await writeBackup(target, force);
      for (const key of missing) console.error(`Missing from the data folder, so left out: ${key}`);
      console.log(
        `Wrote ${target}: the database, the secret and ${formatCount(keys.length, 'file')}.`,
      );
    });

  program
    .command('restore')
    .description('put a backup in the data folder; stop the server first')
    .argument('<archive>')
    .option('--force', 'set aside the instance that is there')
    .action(async (archive: string, { force = false }: { force?: boolean }) => {
      const { restoreBackup } = await import('@/lib/runtime/backup/restore-backup');
      const { createdAt, files, keptIn } = await restoreBackup(archive, force);
      console.log(`Restored the backup of ${createdAt}, with ${formatCount(files, 'file')}.`);
      if (keptIn) console.log(`What was there before is in ${keptIn}.`);
    });

  program
    .command('move')
    .description('copy the data folder to DATABASE_URL and BACKLOT_S3_*; stop the server first')
    .option('--from <file>', "the SQLite file, if it is not the data folder's backlot.db")
    .option('--files-only', 'copy only the files, for an instance that is on PostgreSQL already')
    .action(async (options: MoveOptions) => {
      const { moveInstance } = await import('@/lib/runtime/backup/move-instance');
      await moveInstance(options, console.log);
      console.log('The data folder keeps its copy. Start the server with these same settings.');
    });
}
