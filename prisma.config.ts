import { defineConfig } from 'prisma/config';

// Used only to generate clients and to write migrations; the server applies migrations itself.
// Comparing two schemas connects to nothing, but Prisma wants an address of the right sort.
const forPostgres = process.argv.some((argument) => argument.includes('postgresql'));

export default defineConfig({
  schema: 'prisma/schema',
  datasource: { url: forPostgres ? 'postgresql://127.0.0.1/unused' : 'file::memory:' },
});
