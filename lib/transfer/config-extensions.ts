export function hasPhpName(name: string): boolean {
  return /\.(inc|module|php|install|profile)$/i.test(name);
}

/** Which files of a folder are worth reading. A file that is named by itself is read whatever its name. */
export function mayHoldConfig(name: string): boolean {
  return /\.(ya?ml|json)$/i.test(name) || hasPhpName(name);
}

/** Hidden entries, and other people's code. */
export function isPassedOver(entryName: string): boolean {
  return /^(\.|node_modules$|vendor$)/.test(entryName);
}
