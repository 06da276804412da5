import { AsyncLocalStorage } from 'node:async_hooks';
import { pino, type Logger } from 'pino';
import { codeOf, messageOf } from './errors';
import { processWide } from './process-wide';
import { settings } from './settings';

/** The id of the request being answered, which each line written meanwhile carries. */
export const requestIds = processWide('requestIds', () => new AsyncLocalStorage<string>());

/** An error's other members hold whatever its library was given: options, rows, headers. */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) {
    // Prisma's adapters give a plain object as the cause.
    const { message = messageOf(error), kind } = Object(error) as Record<string, unknown>;
    return { type: kind, message };
  }
  // Prisma prints the arguments of a query that it refuses, and the reason last.
  const quotesArguments = error.name === 'PrismaClientValidationError';
  return {
    type: error.name,
    code: codeOf(error),
    message: quotesArguments ? error.message.split('\n').at(-1) : error.message,
    stack: error.stack?.match(/^ {4}at .*/gm)?.join('\n'),
    cause: error.cause && depth < 3 ? describeError(error.cause, depth + 1) : undefined,
  };
}

/** A last defence, for text that a library put into a message. None matches a quote or a backslash. */
const secretShapes: [RegExp, string][] = [
  [/(:\/\/[^\s/:@"\\]*:)[^\s/@"\\]+@/g, '$1[redacted]@'],
  [/([?&][\w.-]+=)[^\s&"\\]+/g, '$1[redacted]'],
  [/\b((?:Bearer|Basic) )[\w.~+/=-]{12,}/g, '$1[redacted]'],
  [/blk_[\w-]{20,}/g, '[redacted]'],
];

function withoutSecrets(line: string): string {
  return secretShapes.reduce((text, [shape, mask]) => text.replace(shape, mask), line);
}

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = processWide('log', (): Logger => {
  return pino(
    {
      level: settings().logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (error: unknown) => describeError(error) },
      mixin: () => ({ requestId: requestIds().getStore() }),
      hooks: { streamWrite: withoutSecrets },
    },
    process.stderr,
  );
});
