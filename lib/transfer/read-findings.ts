import { setImmediate } from 'node:timers/promises';
import type { Actor } from '@/lib/access/actor';
import { inSteps } from '@/lib/platform/in-steps';
import type { Finding } from './draft';
import { convertDrupal } from './drupal/convert';
import { readExport } from './export-format';
import type { ImportFile } from './import-config';
import { skipped } from './import-result';
import { recognise, type Source } from './read/recognise';
import { describeUnreadable, isUnreadableFile } from './read/unreadable-file';

const unrecognised =
  'It holds no Backlot export, Drupal image style or responsive style, or hook that Backlot imports.';

/** Turns files into drafts. Drupal's are converted together, because they refer to one another. */
export async function readFindings(files: readonly ImportFile[], actor: Actor): Promise<Finding[]> {
  const findings: Finding[][] = [];
  const sources: Source[] = [];
  for (const { name: file, content } of files) {
    const whole = { kind: 'file', name: file, file };
    try {
      const { found, problems } = await inSteps(recognise(content, file));
      if (found.length + problems.length === 0) {
        findings.push([skipped(whole, 'unrecognised', unrecognised)]);
      }
      if (problems.length > 0) {
        const messages = problems.map((problem) => describeUnreadable(file, problem));
        findings.push([skipped(whole, 'unreadable', ...messages)]);
      }
      for (const source of found) {
        if (source.format === 'backlot') findings.push(readExport(source.fields, file));
        else sources.push(source);
      }
    } catch (error) {
      if (!isUnreadableFile(error)) throw error;
      findings.push([skipped(whole, 'unreadable', describeUnreadable(file, error))]);
    }
    // Parsing holds the thread, so other requests get a turn between files.
    await setImmediate();
  }
  const own = findings.flat();
  return [...own, ...convertDrupal(sources, own, actor)];
}
