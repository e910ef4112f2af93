import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer may import only those before it. docs/architecture.md says what each one does.
const layers = [
  'spelling',
  'source',
  'syntax',
  'preprocess',
  'opcodes',
  'analysis',
  'unit',
  'compiler',
  'bytecode',
  'layouts',
  'vm',
  'ide',
  'linker',
  'debugger',
  'repl',
  'coverage',
  'test-runner',
  'lsp',
  'browser',
  'dap',
  'cli',
  'api',
];

const alsoForbidden = {
  vm: ['source', 'syntax', 'preprocess', 'analysis', 'compiler', 'bytecode'],
  ide: ['vm'],
  lsp: ['vm', 'linker', 'debugger', 'coverage', 'test-runner'],
  browser: ['vm', 'linker', 'debugger', 'coverage', 'test-runner'],
};

// Only these may use Node's modules and globals. All other code gets what it needs from source/platform/.
const adapters = [
  'source/platform/**',
  'syntax/tree-sitter.ts',
  'vm/host/**',
  'debugger/thread/**',
  'test-runner/**',
  'lsp/**',
  'browser/**',
  'api/**',
  'dap/**',
  'cli/**',
].map((glob) => `server/src/${glob}`);

// These layers are handed a FileProvider, so that they see unsaved text and can run without a disk.
const layersWithoutDisk = ['source', 'syntax', 'preprocess', 'opcodes', 'analysis', 'ide'];

const nodeModules = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: "Only adapters use Node's modules. See source/platform/.",
};

const nodeGlobals = ['process', 'Buffer', 'require', '__dirname', '__filename', 'setImmediate'].map(
  (name) => ({
    name,
    message: "Only adapters use Node's globals. See source/platform/.",
  }),
);

const diskAccess = {
  regex: '/platform/(disk|save|source-files)$|^(tinyglobby|fast-glob|globby|glob|fdir)(/|$)',
  message: 'Reach files through a FileProvider.',
};

function layerPatterns(layer, index) {
  const forbidden = [...layers.slice(index + 1), ...(alsoForbidden[layer] ?? [])];
  const patterns = [];
  if (forbidden.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: `${layer}/ may not depend on that layer.`,
    });
  }
  if (layer !== 'ide') {
    patterns.push({ regex: '^(\\.\\./)+ide/', message: "Import from ide/'s entry point: '../ide'." });
  }
  if (!['lsp', 'browser', 'dap', 'cli'].includes(layer)) {
    patterns.push({
      regex: '^(vscode-languageserver(/|$)|@vscode/debug|commander$)',
      message: 'Only lsp/, browser/, dap/ and cli/ know a protocol or a terminal.',
    });
  }
  return patterns;
}

/** A later entry replaces a rule's options and does not add to them, so the second repeats the first's patterns. */
function layerRules(layer, index) {
  const files = [`server/src/${layer}/**`];
  const patterns = layerPatterns(layer, index);
  const platformPatterns = layersWithoutDisk.includes(layer) ? [nodeModules, diskAccess] : [nodeModules];
  return [
    { files, rules: { 'no-restricted-imports': ['error', { patterns }] } },
    {
      files,
      ignores: adapters,
      rules: {
        'no-restricted-imports': ['error', { patterns: [...patterns, ...platformPatterns] }],
        'no-restricted-globals': ['error', ...nodeGlobals],
      },
    },
  ];
}

export default typescript.config(
  { ignores: ['dist', 'grammar/build'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['server/src/**', 'client/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // A tree-sitter package is CommonJS, and so is what Node preloads and VS Code loads.
  {
    files: ['grammar/**/*.js', 'test/**/*.cjs'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  ...layers.flatMap(layerRules),
);
