import NextAuth from 'next-auth';
import { nextAuthOptions } from '@/lib/http/next-auth-options';

type Handler = (request: Request, context: unknown) => Promise<Response>;

// The options hold a key, which does not exist yet when the build loads this module.
const handler: Handler = (request, context) =>
  (NextAuth(nextAuthOptions()) as Handler)(request, context);

export { handler as GET, handler as POST };
