import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Arena } from './arena';
import { describeMachine, toMarkdown, type Row } from './report';
import { cached } from './work/cached';
import { crowd } from './work/crowd';
import { decorated } from './work/decorated';
import { dryRun } from './work/dry-run';
import { first } from './work/first';
import { lookups } from './work/lookups';
import { scale } from './work/scale';
import { widths } from './work/widths';

const works = { first, widths, decorated, cached, lookups, scale, crowd, dryRun };
const usage = `npm run bench -- <folder of JPEG photos> [--only ${Object.keys(works).join(',')}] [--rounds 9]`;

function refuse(reason: string): never {
  console.error(`${reason}\nUsage: ${usage}`);
  process.exit(2);
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, rounds: { type: 'string', default: '9' } },
});
const chosen = values.only?.split(',') ?? Object.keys(works);
const unknown = chosen.find((name) => !Object.hasOwn(works, name));
if (unknown !== undefined) refuse(`There is no benchmark "${unknown}".`);
if (!/^[1-9]\d*$/.test(values.rounds)) refuse('--rounds must be a whole number above 0.');

// npm runs scripts in the project's folder, and remembers where it was called from.
const folder = path.resolve(
  process.env.INIT_CWD ?? '.',
  positionals[0] ?? refuse('Name a folder.'),
);
if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
  refuse(`${folder} is no folder.`);
const names = fs.readdirSync(folder).filter((name) => /^[^.].*\.jpe?g$/i.test(name));
const [photo, ...others] = names.sort().map((name) => fs.readFileSync(path.join(folder, name)));
if (!photo) refuse(`${folder} holds no JPEG photo.`);

const load = os.loadavg()[0]?.toFixed(1);
const arena = new Arena([photo, ...others], Number(values.rounds));
const rows: Row[] = [];
try {
  for (const [name, work] of Object.entries(works).filter(([each]) => chosen.includes(each))) {
    console.error(`Measuring: ${name}`);
    try {
      rows.push(...(await work(arena)));
    } catch (error) {
      console.error(`The benchmark "${name}" failed:`, error);
      process.exitCode = 1;
    }
  }
} finally {
  await arena.close();
  const setting = [describeMachine(), ...arena.versions, `load ${load} at the start`].join('; ');
  console.log(`\n${setting}. Photos: ${names.join(', ')}.\n\n${toMarkdown(rows)}`);
}
