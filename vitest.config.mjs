import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: 'server/test',
    testTimeout: 120_000,
    // Each worker loads the source and the solver once, for all its files.
    isolate: false,
    // The default leaves a core idle, which on two cores is half the machine.
    maxWorkers: '100%',
    experimental: { fsModuleCache: true },
    // These are well over a thousand small modules, which take seconds to load one by one.
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs', 'chevrotain'] } } },
  },
});
