import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    pool: 'forks',
    maxWorkers: '100%',
    isolate: false,
    // Node runs the TypeScript itself: Vite's module runner makes every imported call several times slower.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
