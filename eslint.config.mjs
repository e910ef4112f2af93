import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer may import only those before it. docs/architecture.md says what each one does.
const layers = [
  'engine',
  'source',
  'syntax',
  'preprocess',
  'opcodes',
  'analysis',
  'unit',
  'compiler',
  'bytecode',
  'vm',
  'ide',
  'debugger',
  'lsp',
  'dap',
  'cli',
];

const alsoForbidden = {
  vm: ['source', 'syntax', 'preprocess', 'analysis', 'compiler', 'bytecode'],
  ide: ['vm'],
  lsp: ['vm', 'debugger'],
};

function layerRules(layer, index) {
  const forbidden = [...layers.slice(index + 1), ...(alsoForbidden[layer] ?? [])];
  const patterns = [];
  if (forbidden.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `${layer}/ may not depend on that layer.`,
    });
  }
  if (!['lsp', 'dap', 'cli'].includes(layer)) {
    patterns.push({
      regex: '^(vscode-languageserver(/|$)|@vscode/debug|commander$)',
      message: 'Only lsp/, dap/ and cli/ know a protocol or a terminal.',
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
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
  // A tree-sitter package is CommonJS, and so is what Node preloads.
  {
    files: ['grammar/**/*.js', 'test/electron/*.cjs'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  ...layers.map(layerRules),
);
