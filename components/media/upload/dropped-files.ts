export interface Dropped {
  file: File;
  /** Within a dropped folder, with that folder's name and a final slash. Otherwise empty. */
  folder: string;
}

/** What file browsers leave in folders. */
const litter = /^\.|^(?:thumbs\.db|desktop\.ini)$/i;

async function* walk(entry: FileSystemEntry, folder: string): AsyncGenerator<Dropped> {
  if (folder && litter.test(entry.name)) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    yield { file, folder };
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    // Each call gives only the next hundred.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    for (const child of batch) yield* walk(child, `${folder}${entry.name}/`);
  }
}

/** The files that were dropped or pasted, with those inside folders. */
export async function droppedFiles(data: DataTransfer): Promise<Dropped[]> {
  // The items can be read only during the event.
  const items = [...data.items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const found: Dropped[] = [];
  for (const [entry, file] of items) {
    if (entry?.isDirectory) for await (const each of walk(entry, '')) found.push(each);
    else if (file) found.push({ file, folder: '' });
  }
  return found;
}
