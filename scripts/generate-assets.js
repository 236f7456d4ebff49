// Ships the TypeScript client's runtime as source, since `generate typescript` copies it into its output.
import { cpSync } from 'node:fs';
import { join } from 'node:path';

const RUNTIME = 'src/generate/typescript/runtime';

export default function copyRuntime(dist) {
  cpSync(RUNTIME, join(dist, 'runtime'), { recursive: true });
}
