import { defineConfig } from 'vitest/config';

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };
/** These install their tools on first use, and share the cores with JVMs and compilers. */
const longTimeouts = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    // Service tests mostly wait on other processes, so they overlap well even on two cores.
    maxWorkers: 3,
    projects: [
      {
        test: {
          name: 'engine',
          include: ['engine/**/*.test.ts', 'tests/{conformance,fuzz}/**/*.test.ts'],
          setupFiles: ['tests/support/seed.ts'],
          ...timeouts,
        },
      },
      {
        test: {
          name: 'service',
          include: ['services/**/*.test.ts', 'tests/{service,compatibility}/**/*.test.ts'],
          setupFiles: ['tests/support/seed.ts'],
          ...timeouts,
        },
      },
      ...['integration', 'faults', 'install', 'deployment', 'api'].map((name) => ({
        test: { name, include: [`tests/${name}/**/*.test.ts`], ...longTimeouts },
      })),
    ],
  },
});
