/** Why a file, or a part of it, cannot be read. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';

  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function isUnreadableFile(error: unknown): error is UnreadableFile {
  return error instanceof UnreadableFile;
}

export function describeUnreadable(file: string, { line, message }: UnreadableFile): string {
  return `${file}${line === undefined ? '' : `, line ${line}`}: ${message}`;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
