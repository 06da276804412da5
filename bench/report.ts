import os from 'node:os';

export interface Row {
  work: string;
  backlot: string;
  against: string;
  target: string;
  /** The figure that the target is about. */
  result: string;
  met: boolean;
}

export const ms = (value: number): string => `${value.toFixed(value < 20 ? 1 : 0)} ms`;
export const rate = (value: number): string => `${Math.round(value).toLocaleString('en')}/s`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
export const percent = (ratio: number): string => `${(ratio * 100).toFixed(0)}%`;
export const change = (ratio: number): string =>
  `${ratio < 1 ? '−' : '+'}${Math.abs((ratio - 1) * 100).toFixed(1)}%`;

export function toMarkdown(rows: Row[]): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [
    line(['Work', 'Backlot', 'Against', 'Result', 'Target', 'Met']),
    line(Array<string>(6).fill('---')),
    ...rows.map((row) =>
      line([
        row.work,
        row.backlot,
        row.against,
        row.result,
        row.target,
        row.met ? 'yes' : '**no**',
      ]),
    ),
  ].join('\n');
}

export function describeMachine(): string {
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GB`;
  return `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memory}, ${os.type()}, Node.js ${process.versions.node}`;
}
