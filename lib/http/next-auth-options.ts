import type { AuthOptions } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { signIn, type SignIn } from '@/lib/access/sign-in';
import { log } from '@/lib/platform/log';
import { toShownError } from './problem';
import { isSecureSite, sessionCookieName, sessionSecret } from './session-cookie';

export function nextAuthOptions(): AuthOptions {
  return {
    secret: sessionSecret(),
    session: { strategy: 'jwt', maxAge: 14 * 24 * 60 * 60 },
    pages: { signIn: '/login', error: '/login' },
    cookies: {
      sessionToken: {
        name: sessionCookieName(),
        options: { httpOnly: true, sameSite: 'lax', path: '/', secure: isSecureSite() },
      },
    },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        async authorize(credentials, request) {
          try {
            // Our listener sets this header, replacing any that the client sent.
            const signedIn = await signIn(
              credentials,
              String(request.headers?.['x-client-address']),
            );
            return { id: signedIn.userId, ...signedIn };
          } catch (error) {
            // next-auth passes the message to the sign-in form.
            throw toShownError(error);
          }
        },
      }),
    ],
    callbacks: {
      jwt: ({ token, user }) =>
        user ? { sub: user.id, signInVersion: (user as Partial<SignIn>).signInVersion } : token,
    },
    // The default logger prints whole objects, which can hold cookies.
    logger: {
      error: (code) => log().warn({ code }, 'Sign-in failed'),
      warn: (code) => log().debug({ code }, 'Sign-in warning'),
      debug: () => undefined,
    },
  };
}
