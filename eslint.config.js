// Biome is the linter. ESLint only holds web/ to the browsers that we promise: Chrome 111, Firefox 113, Safari 16.4.
// All three have whatever was Baseline by the end of 2022, and anything later needs a reason here or on its line.
import css from '@eslint/css';
import parser from '@typescript-eslint/parser';
import baseline from 'eslint-plugin-baseline-js';

const available = 2022;

/** The three have these too. Of some, Baseline waits for a part that we do not use. */
const featuresInAllThree = [
  'autonomous-custom-elements',
  'canvas-2d',
  'compression-streams',
  'constructed-stylesheets',
  'offscreen-canvas',
];
const propertiesInAllThree = ['container-type', 'outline', 'paint-order', 'user-select'];

/** A browser that ignores these loses only polish. */
const optionalProperties = [
  'accent-color',
  'box-decoration-break',
  'field-sizing',
  'forced-color-adjust',
  'overscroll-behavior',
  'resize',
  'scrollbar-color',
  'scrollbar-width',
  'text-wrap',
];

export default [
  {
    files: ['web/**/*.ts'],
    languageOptions: { parser, parserOptions: { project: 'tsconfig.json' } },
    plugins: { baseline },
    rules: {
      'baseline/use-baseline': [
        'error',
        {
          available,
          includeJsBuiltins: { preset: 'type-aware' },
          includeWebApis: { preset: 'type-aware' },
          ignoreFeatures: featuresInAllThree,
        },
      ],
      // The plugin sees these on arrays, but not on typed arrays.
      'no-restricted-properties': [
        'error',
        ...['toReversed', 'toSorted'].map((property) => ({ property, message: 'Firefox 113 lacks it.' })),
      ],
    },
  },
  {
    files: ['web/**/*.css'],
    language: 'css/css',
    plugins: { css },
    rules: {
      'css/use-baseline': [
        'error',
        {
          available,
          allowAtRules: ['container'],
          allowFunctions: ['color-mix', 'oklab', 'oklch'],
          allowProperties: [...propertiesInAllThree, ...optionalProperties],
        },
      ],
    },
  },
];
