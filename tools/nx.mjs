// Usage: node tools/nx.mjs ARGUMENTS
// `nx ARGUMENTS`, after an install if the clone needs one.
import { nx } from './workspace.mjs';

await nx(...process.argv.slice(2));
