import type { Command } from 'commander';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('migrate the database and serve the interface, the API and derivatives')
    .option('--dev', 'compile pages on demand (in a clone of the source)')
    .action(async ({ dev = false }: { dev?: boolean }) => {
      // React reads this as it loads, and other commands need not load Next at all.
      Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production' });
      const { serve } = await import('@/bin/server/serve');
      await serve({ dev });
    });
}
