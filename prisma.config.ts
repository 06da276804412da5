import { defineConfig } from 'prisma/config';

// Used only to generate clients and to write migrations; the server applies migrations itself.
export default defineConfig({ schema: 'prisma/schema', datasource: { url: 'file::memory:' } });
