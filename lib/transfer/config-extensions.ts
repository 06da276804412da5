export function hasPhpName(name: string): boolean {
  return /\.(inc|module|php|install|profile)$/i.test(name);
}

/** Which files of a folder are worth reading. A file that is named by itself is read whatever its name. */
export function mayHoldConfig(name: string): boolean {
  return /\.(ya?ml|json)$/i.test(name) || hasPhpName(name);
}
