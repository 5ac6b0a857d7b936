// Lints through Nx: without its project graph, ESLint silently skips the module boundaries.
// Project names as arguments narrow it to those.
import { execFileSync } from 'node:child_process';

const env = { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false' };
const run = (...args) => execFileSync('npx', ['--no', '--', ...args], { stdio: 'inherit', env });
const projects = process.argv.slice(2);

try {
  run(
    'nx',
    'run-many',
    '-t',
    'lint',
    '--parallel=2',
    '--output-style=static',
    ...(projects.length ? ['-p', ...projects] : []),
  );
  if (projects.length === 0) {
    run('eslint', '--max-warnings', '0', '--ignore-pattern', 'apps', '--ignore-pattern', 'libs', '.');
    run('prettier', '--check', '--log-level', 'warn', '.');
  }
} catch {
  process.exitCode = 1;
}
