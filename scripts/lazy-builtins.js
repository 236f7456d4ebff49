// A bundler plugin. commander loads node:child_process for a feature that this command never uses, and that alone
// takes several milliseconds of every start.
const LAZY = '\0lazy-child-process.cjs';

export const lazyBuiltins = {
  name: 'lazy-builtins',
  resolveId: {
    filter: { id: /^node:child_process$/ },
    handler: (_, importer) => (/node_modules[\\/]commander/.test(importer) ? LAZY : undefined),
  },
  load: {
    filter: { id: /lazy-child-process/ },
    handler: () => "module.exports = new Proxy({}, { get: (_, name) => require('node:child_process')[name] });",
  },
};
