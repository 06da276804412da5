// `backlot/client`. It needs only `fetch`, so it runs in Node.js, edge runtimes and browsers.
export { BacklotApiError, type Problem } from './api-error';
export { createClient } from './create-client';
export type { BacklotClient, ClientOptions, UploadOptions } from './create-client';
export { imageLoader, imageProps, type ImageProps } from './next-image';
export type * from './types';
