// Modules that import each other work only when they load in the right order, which nothing guarantees.
module.exports = {
  forbidden: [{ name: 'no-run-time-cycle', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types alone are gone after compiling, and so don't count.
    tsPreCompilationDeps: false,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
