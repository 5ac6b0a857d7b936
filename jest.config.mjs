const swc = {
  swcrc: false,
  module: { type: 'commonjs' },
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
  },
};

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 120_000,
  maxWorkers: 2,
  testSequencer: '<rootDir>/tools/test-order.mjs',
  // In Jest's sandbox, reading a global is slow enough to double the time of a search.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Float64Array', 'Int32Array', 'Uint8Array'],
  transform: { '\\.[tj]s$': ['@swc/jest', swc] },
  // These ship as ES modules only, and Jest runs CommonJS here.
  transformIgnorePatterns: ['/node_modules/(?!canonicalize/|saxen/)'],
  moduleNameMapper: {
    '^canonicalize$': '<rootDir>/node_modules/canonicalize/lib/canonicalize.js',
    '^@powergavel/(.*)$': '<rootDir>/libs/$1/src/index.ts',
  },
};
