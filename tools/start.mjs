// `npm start`: installs and builds if need be, then becomes `powergavel serve`. As one process, it gets npm's signals.
import { fileURLToPath } from 'node:url';
import { nx } from './workspace.mjs';

// The library's declarations are the slowest part of a build, and a server has no use for them.
await nx('run-many', '-t', 'build', '-p', 'cli', 'console');

const command = new URL('../dist/cli.js', import.meta.url);
process.argv.splice(1, 1, fileURLToPath(command), 'serve');
await import(command);
