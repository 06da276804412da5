import fs from 'node:fs';

/** @type {{ dependencies: Record<string, string> }} */
const { dependencies } = JSON.parse(
  fs.readFileSync(new URL('package.json', import.meta.url), 'utf8'),
);

/** Server libraries are loaded from node_modules, so that the process has one copy of each. */
const bundled = ['next', 'next-auth', 'react', 'react-dom'];

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  images: { unoptimized: true },
  serverExternalPackages: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  // `npm run check` checks types; doing it again would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  outputFileTracingRoot: import.meta.dirname,
  /** @param {{ plugins: object[] }} options */
  webpack: (options) => ({
    ...options,
    // Together a third of the build: a cache of some 350 MB, and file lists for serverless hosts.
    cache: false,
    plugins: options.plugins.filter(
      (plugin) => plugin.constructor.name !== 'TraceEntryPointsPlugin',
    ),
  }),
  // Programs call these paths, so one that is cut short gets a problem document and not a page.
  rewrites: () => ({
    fallback: ['/:root(api|ofrep|styles|files)/:path*', '/sites/:folder/files'].map((source) => ({
      source,
      destination: '/api/unknown',
    })),
  }),
  experimental: {
    authInterrupts: true,
    // A node that only serves images need not hold every admin page in memory.
    preloadEntriesOnStart: false,
  },
};

export default config;
