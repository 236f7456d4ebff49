// Builds the package when it is installed from git, working around two faults of `npm install --global`.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

// It omits the tools that build the package.
if (!existsSync('node_modules/rolldown'))
  execSync('npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: ['ignore', 2, 2],
  });

await import('./build.js');

// It links its temporary clone into the global folder, installs through that link, and then deletes the clone.
const clone = realpathSync('.');
if (process.env.npm_config_global === 'true' && basename(clone).startsWith('git-clone')) {
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'restli-compat');
  if (existsSync(installed) && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
