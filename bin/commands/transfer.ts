import { writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { withBacklot } from '@/bin/with-backlot';
import { invalid, messageOf } from '@/lib/platform/errors';
import { exportConfig } from '@/lib/transfer/export-config';
import { importPaths } from '@/lib/transfer/import-paths';
import { isFailure } from '@/lib/transfer/import-result';
import { describeImport, reportProgress } from './import-report';

interface ImportOptions {
  dryRun?: boolean;
  files?: boolean;
  json?: boolean;
}

async function runImport(paths: string[], { dryRun, files, json }: ImportOptions): Promise<void> {
  const piped = paths.includes('-')
    ? [{ name: 'standard input', content: await buffer(process.stdin) }]
    : [];
  await withBacklot(async (operator) => {
    const options = { dryRun, piped, asFiles: files, onProgress: reportProgress() };
    const results = await importPaths(
      operator,
      paths.filter((path) => path !== '-'),
      options,
    );
    console.log(json ? JSON.stringify({ results }, null, 2) : describeImport(results, dryRun));
    const foundNothing = results.every(({ reason }) => reason === 'unrecognised');
    if (foundNothing || results.some(isFailure)) process.exitCode = 1;
  });
}

async function runExport(
  file: string | undefined,
  options: { format?: 'yaml' | 'json' },
): Promise<void> {
  const format = options.format ?? (file?.endsWith('.json') ? 'json' : 'yaml');
  await withBacklot(async (operator) => {
    const text = await exportConfig(operator, { format });
    if (!file || file === '-') return void process.stdout.write(text);
    await writeFile(file, text).catch((error: unknown) => {
      throw invalid('', `Cannot write ${file}: ${messageOf(error)}`);
    });
  });
}

export function addTransferCommands(program: Command): void {
  program
    .command('import')
    .description("import Backlot's or Drupal's configuration, or a Drupal site's files folder")
    .argument('<paths...>', 'files or folders, recognised by their content; - for standard input')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--files', "take the folders as a site's public files, whatever they look like")
    .option('--json', 'print the results as the API gives them')
    .action(runImport);

  program
    .command('export')
    .description('write all configuration, without secrets')
    .argument('[file]', 'where to write it; standard output by default')
    .addOption(
      new Option('--format <format>', 'yaml, unless the file is named .json').choices([
        'yaml',
        'json',
      ]),
    )
    .action(runExport);
}
