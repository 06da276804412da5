// What the package exports for one-off use. Nothing in this folder touches the database.
export type { Authorization } from './authorization-code';
export type { DeviceGrant } from './device';
export { isOAuthFailure, OAuthFailure } from './failure';
export { createOAuth2Client } from './one-off-client';
export type { OAuth2Client, OAuth2Config, OAuth2Options } from './one-off-client';
export type { Token } from './token-reply';
export type { TokenRequest, TokenRequestContext } from './token-requests';
export type { Exchange } from './transport';
