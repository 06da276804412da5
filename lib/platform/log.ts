import { pino, type Logger } from 'pino';
import { processWide } from './process-wide';
import { settings } from './settings';

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = processWide('log', (): Logger =>
  pino(
    {
      level: settings().logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    process.stderr,
  ),
);
