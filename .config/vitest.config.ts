import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests hand their work to threads and child processes, so a busy machine must not make them fail.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxConcurrency: availableParallelism(),
    maxWorkers: availableParallelism(),
  },
});
