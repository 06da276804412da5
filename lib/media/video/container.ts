export interface VideoSize {
  width: number;
  height: number;
}

/** Gives fewer bytes at the end of the file. */
export type Read = (offset: number, length: number) => Promise<Buffer>;

/** Where the content of an MP4 box or a Matroska element lies. */
export interface Span {
  start: number;
  end: number;
}

/** Reads the header at the start of `head`. A length of Infinity runs to the parent's end. */
export type HeaderReader = (head: Buffer) => { name: string; header: number; length: number };

/** Finds what is nested under a path of names, stepping over everything else unread. */
export async function* find(
  read: Read,
  readHeader: HeaderReader,
  parent: Span,
  [wanted, ...deeper]: string[],
): AsyncGenerator<Span> {
  for (let offset = parent.start; offset < parent.end;) {
    const head = await read(offset, 16);
    if (head.length === 0) return;
    const { name, header, length } = readHeader(head);
    const span = { start: offset + header, end: Math.min(offset + header + length, parent.end) };
    if (name === wanted) {
      if (deeper.length === 0) yield span;
      else yield* find(read, readHeader, span, deeper);
    }
    offset = span.end;
  }
}

/** The first bytes of the first match. */
export async function firstBytes(
  read: Read,
  spans: AsyncIterable<Span>,
): Promise<Buffer | undefined> {
  for await (const { start, end } of spans) return read(start, Math.min(end - start, 128));
  return undefined;
}

export const wholeFile: Span = { start: 0, end: Number.MAX_SAFE_INTEGER };
