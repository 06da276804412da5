import { folderPrefixes, folderSchemes } from '@/lib/media/wrappers/folders';

/**
 * Where a font or image that Drupal read from `path` is looked for. It is always a URI that can be
 * uploaded to, unless the config file has a folder for it.
 */
export function toFileUri(given: string): string {
  const path = given.replaceAll('\\', '/');
  const [, scheme = '', target = path] = /^([a-z][\w-]*):\/\/(.*)$/is.exec(path) ?? [];
  if (path === '') return '';
  if (folderSchemes.includes(scheme)) {
    const isMounted = folderPrefixes().some((prefix) => path.startsWith(prefix));
    return isMounted ? path : `public://${scheme}/${target}`;
  }
  if (scheme && !/^(https?|file)$/i.test(scheme)) return path;
  const inFilesFolder = /(?:^|\/)sites\/[^/]+\/files\/(.+)$/.exec(target)?.[1];
  const steps = (inFilesFolder ?? target).replace(/^[a-z]:\//i, '').split('/');
  return `public://${steps.filter((step) => !/^\.{0,2}$/.test(step)).join('/')}`;
}
