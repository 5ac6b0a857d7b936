import path from 'node:path';
import type { Config } from '@powergavel/runtime';

/** How this program was started, so that a suggested command can be pasted. */
function commandName(): string {
  const script = process.argv[1];
  if (script.endsWith('.js')) return `node ${path.relative('', script)}`;
  return script.includes('node_modules') ? 'npx powergavel' : 'powergavel';
}

export function addressOf({ host, port }: Config): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

export function welcome(config: Config, newOperatorKey?: string): string {
  const url = addressOf(config);
  const signIn = newOperatorKey
    ? [
        `Operator key, shown only this once: ${newOperatorKey}`,
        '',
        `Open the console, signed in:  ${url}/#key=${newOperatorKey}`,
      ]
    : [
        config.operatorKey
          ? 'The operator key is POWERGAVEL_OPERATOR_KEY.'
          : 'Lost the operator key? Start with a new one in POWERGAVEL_OPERATOR_KEY (32 characters or more).',
        '',
        `Open the console:             ${url}/`,
      ];
  const key = newOperatorKey ?? (config.operatorKey ? '"$POWERGAVEL_OPERATOR_KEY"' : 'KEY');
  return [
    '',
    `Powergavel is running at ${url}`,
    `Data: ${config.dataFolder}. Database: ${config.databaseUrl ? 'DATABASE_URL' : 'embedded PostgreSQL'}. Queue: ${config.redisUrl ? 'Redis' : 'PostgreSQL'}.`,
    '',
    ...signIn,
    `Or run the example round:     ${commandName()} demo --url ${url} --key ${key}`,
    `Or read about the API:        ${url}/docs`,
    '',
    'Ctrl-C stops it.',
  ].join('\n');
}
