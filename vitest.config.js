import { defineConfig } from 'vitest/config';

// Most tests start the built command and git, which is slow on a busy CI machine.
export default defineConfig({ test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 } });
