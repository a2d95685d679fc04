import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point only up this list.
const LAYERS = ['text', 'swift', 'project', 'program', 'flow', 'fixes', 'rules', 'engine', 'workspace', 'lsp', 'cli'];
const PURE_LAYERS = LAYERS.slice(0, LAYERS.indexOf('workspace'));

const layering = LAYERS.map((layer, index) => ({
  files: [`server/src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(index + 1).map((later) => ({ regex: `^(\\.\\./)+${later}/` })),
          ...(layer === 'swift' ? [] : [{ regex: 'tree-sitter$' }]),
          ...(PURE_LAYERS.includes(layer) ? [{ regex: '^(vscode|node:(fs|child_process))' }] : []),
        ],
      },
    ],
  },
}));

const KEEP_DOUBT =
  'A search may have missed something. Take { nodes, doubt } together, or use allOf, examplesOf (program/doubt.ts) or usesInSight.';
const doubtKeeping = {
  files: ['server/src/{program,flow,fixes,rules,engine}/**/*.ts'],
  ignores: ['server/src/program/doubt.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      { selector: "MemberExpression[property.name='nodes']", message: KEEP_DOUBT },
      {
        selector: "ObjectPattern:has(> Property[key.name='nodes']):not(:has(> Property[key.name='doubt']))",
        message: KEEP_DOUBT,
      },
    ],
  },
};

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts', 'scripts/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layering,
  doubtKeeping,
);
