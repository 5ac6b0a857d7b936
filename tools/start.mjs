// `npm start`: installs and builds if need be, then becomes `powergavel serve`. As one process, it gets npm's signals.
import { fileURLToPath } from 'node:url';
import './bootstrap.mjs';

const command = new URL('../dist/cli.js', import.meta.url);
process.argv.splice(1, 1, fileURLToPath(command), 'serve');
await import(command);
