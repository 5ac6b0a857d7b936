// Usage: node tools/typecheck.mjs PROJECT_FOLDER
// Checks one project's source. `tsc -p` would also check all that it imports, which has a target of its own.
import path from 'node:path';
import ts from 'typescript';

const TEST = /\.spec\.ts$|\/test-support\//;

const host = {
  getCanonicalFileName: (file) => file,
  getCurrentDirectory: () => process.cwd(),
  getNewLine: () => '\n',
};

function fail(problems) {
  console.error(ts.formatDiagnostics(problems, host));
  process.exit(1);
}

const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(
  path.resolve(process.argv[2], 'tsconfig.json'),
  {},
  { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (problem) => fail([problem]) },
);
const sources = fileNames.filter((file) => !TEST.test(file));
const program = ts.createProgram(sources, options);
const problems = [
  ...errors,
  ...program.getOptionsDiagnostics(),
  ...sources
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
];
if (problems.length > 0) fail(problems);
