import { config } from 'zod';

// The Content-Security-Policy forbids eval, and zod tries it as soon as a schema is built.
config({ jitless: true });
