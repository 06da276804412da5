import { createPrivateKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import * as oauth from 'oauth4webapi';
import { OAuthFailure } from './failure';
import { decodeFields, textOf } from './reply';
import type { Secrets, Settings } from './settings';

type Algorithm = RsaHashedImportParams | EcKeyImportParams | { name: string };

const curves = new Map([
  ['prime256v1', 'P-256'],
  ['secp384r1', 'P-384'],
  ['secp521r1', 'P-521'],
]);

function algorithmOf(key: KeyObject, declared?: string): Algorithm | undefined {
  if (key.asymmetricKeyType === 'ed25519') return { name: 'Ed25519' };
  const namedCurve = curves.get(key.asymmetricKeyDetails?.namedCurve ?? '');
  if (namedCurve) return { name: 'ECDSA', namedCurve };
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
  if (key.asymmetricKeyType !== 'rsa' || bits < 2048) return undefined;
  const [, family, size = '256'] = /^(RS|PS)(256|384|512)$/.exec(declared ?? '') ?? [];
  return { name: family === 'PS' ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5', hash: `SHA-${size}` };
}

/** Reads a signing key given as PEM or as a JWK. */
export async function readPrivateKey(text: string): Promise<oauth.PrivateKey> {
  const jwk = decodeFields(text);
  try {
    // A key kept in an environment variable often has its line ends spelled out.
    const key = jwk
      ? createPrivateKey({ key: jwk as JsonWebKey, format: 'jwk' })
      : createPrivateKey(text.replaceAll('\\n', '\n'));
    const algorithm = algorithmOf(key, textOf(jwk?.alg));
    if (!algorithm) throw new Error('Unsupported key.');
    const der = new Uint8Array(key.export({ type: 'pkcs8', format: 'der' }));
    const imported = await crypto.subtle.importKey('pkcs8', der, algorithm, false, ['sign']);
    return { key: imported, kid: textOf(jwk?.kid) };
  } catch {
    throw new OAuthFailure(
      'misconfigured',
      'The private key must be an unencrypted RSA (2048 bits or more), EC or Ed25519 key, as PEM or JWK.',
    );
  }
}

/**
 * RFC 6749, section 2.3.1. oauth4webapi also escapes "-", "_" and ".", which the encoding does not
 * ask for and which locks ordinary ids out of every server that forgets to decode.
 */
function formEncode(text: string): string {
  return new URLSearchParams({ s: text }).toString().slice(2);
}

/** How the client proves who it is. Each derived credential is added to `secrets`. */
export async function clientAuthentication(
  config: Settings & Secrets,
  secrets: string[],
): Promise<oauth.ClientAuth> {
  const { clientAuth, clientId, clientSecret, privateKey } = config;
  if (clientAuth === 'none') return oauth.None();
  if (clientAuth === 'private-key-jwt') {
    const { key, kid } = await readPrivateKey(privateKey ?? '');
    return oauth.PrivateKeyJwt({ key, kid: config.keyId ?? kid });
  }
  if (!clientSecret) throw new OAuthFailure('misconfigured', 'The client has no secret.');
  if (clientAuth === 'body') return oauth.ClientSecretPost(clientSecret);
  const pair = [clientId, clientSecret].map(clientAuth === 'basic' ? formEncode : String);
  const credentials = Buffer.from(pair.join(':')).toString('base64');
  secrets.push(credentials);
  return (_server, _client, _body, headers) => headers.set('authorization', `Basic ${credentials}`);
}
