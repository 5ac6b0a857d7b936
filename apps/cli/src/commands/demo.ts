import { type Command, Option } from 'commander';
import type { Example } from '../server/demo';

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .description('take an example through a whole round on a running server')
    .addOption(
      new Option('--example <name>', "the paper's four generators, or a day ahead with real limits")
        .choices(['paper', 'day-ahead'])
        .default('paper'),
    )
    .addOption(
      new Option('--url <url>', "the server's address")
        .env('POWERGAVEL_URL')
        .default(`http://127.0.0.1:${process.env.POWERGAVEL_PORT || 3000}`),
    )
    .addOption(new Option('--key <key>', "an operator's API key").env('POWERGAVEL_OPERATOR_KEY'))
    .action(async ({ url, key, example }: { url: string; key?: string; example: Example }) => {
      if (!key)
        throw new Error(
          "demo needs the operator's key that `serve` showed at its first start: pass --key, or set POWERGAVEL_OPERATOR_KEY",
        );
      const { runDemo } = await import('../server/demo');
      await runDemo(url, key, example);
    });
}
