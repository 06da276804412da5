import { defineConfig } from 'prisma/config';

// Prisma's command only generates the clients; the server applies migrations itself.
export default defineConfig({ schema: 'prisma/schema' });
