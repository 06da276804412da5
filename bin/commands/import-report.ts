import { differences, type Difference } from '@/lib/config/history/differences';
import { formatCount } from '@/components/ui/format';
import {
  fileToMend,
  summarize,
  withoutUnrelated,
  type ImportResult,
} from '@/lib/transfer/import-result';

/** Files name their own documents, and must not get to send control codes to a terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, '\ufffd');
}

function changeLines({ path, before, after }: Difference): string[] {
  const line = (sign: string, value: unknown) =>
    value === undefined ? [] : [`  ${sign} ${path}: ${JSON.stringify(value)}`];
  return [...line('-', before), ...line('+', after)];
}

function resultLines(result: ImportResult, dryRun: boolean): string[] {
  const { status, kind, name, warnings, impact, before, after } = result;
  const isRoutine = status === 'unchanged' || (kind === 'media' && status === 'created');
  if (isRoutine && warnings.length === 0) return [];
  const file = fileToMend(result);
  return [
    `${status.padEnd(9)} ${kind} ${name}${file ? ` in ${file}` : ''}`,
    ...(dryRun ? differences(before, after).flatMap(changeLines) : []),
    ...impact.map(({ effect, summary }) => `  ${effect === 'alters' ? '>' : '!'} ${summary}`),
    ...warnings.map((warning) => `  ! ${warning}`),
  ];
}

export function describeImport(results: ImportResult[], dryRun = false): string {
  const { listed, unrelated } = withoutUnrelated(results);
  const copied = listed.filter(({ kind, status }) => kind === 'media' && status === 'created');
  const lines = [
    ...(copied.length > 0 ? [`created   ${formatCount(copied.length, 'media file')}`] : []),
    ...listed.flatMap((result) => resultLines(result, dryRun)),
    ...(unrelated > 0 ? [`${unrelated} other files hold nothing to import.`] : []),
    dryRun ? `Dry run: ${summarize(listed)}. Nothing was changed.` : `Done: ${summarize(listed)}.`,
  ];
  return lines.map(printable).join('\n');
}

/** On a terminal one line that counts up; in a log, a line every few seconds. */
export function reportProgress(): (done: number, total: number) => void {
  const { isTTY } = process.stderr;
  let shownAt = 0;
  return (done, total) => {
    if (done < total && Date.now() - shownAt < (isTTY ? 100 : 5000)) return;
    shownAt = Date.now();
    process.stderr.write(`Files: ${done} of ${total}${isTTY && done < total ? '\r' : '\n'}`);
  };
}
