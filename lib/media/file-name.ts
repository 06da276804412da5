/** Leaves room, within the 255 bytes of most file systems, for a suffix. */
const maxNameBytes = 240;

/** The name to keep for an upload: the sender's own, less any folder and what cannot be shown. */
export function cleanFileName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? '')
    // Direction overrides can make "gpj.exe" read as "exe.jpg".
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu, '')
    .normalize('NFC')
    .trim();
  if (/^\.*$/.test(name)) return 'file';
  const [stem, extension] = splitExtension(name);
  const shortened = clip(stem, maxNameBytes - extension.length).trimEnd() + extension;
  return /^\.*$/.test(shortened) ? 'file' : shortened;
}

/** `photo.jpg` becomes `photo_1.jpg`, and `site.tar.gz` becomes `site_1.tar.gz`. */
export function withSuffix(name: string, suffix: string | number): string {
  const [stem, extension] = splitExtension(name);
  return `${stem}_${suffix}${extension}`;
}

export function baseName(uriOrTarget: string): string {
  return uriOrTarget.slice(uriOrTarget.lastIndexOf('/') + 1);
}

/** The extension comes with its dot, or is empty. */
export function splitExtension(name: string): [stem: string, extension: string] {
  const extension = /(?<=\S)(?:\.tar)?\.[a-z\d]{1,10}$/i.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - extension.length), extension];
}

function clip(text: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes));
  return text.slice(0, read);
}
