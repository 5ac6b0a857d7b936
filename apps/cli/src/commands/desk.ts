// A bidder's work against a running server.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS, roundStatusSchema } from '@powergavel/contracts';
import { addBidFileOptions, addReadOptions } from '../read-options';

const ROUND = "the round's id, its first 8 or more characters, or its name";

function parseLimit(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= LIMITS.pageSize) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${LIMITS.pageSize}.`);
}

function deskCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(
      new Option('--url <url>', "the server's address")
        .env('POWERGAVEL_URL')
        .default('http://127.0.0.1:3000'),
    )
    .option('--json', "print the API's answer")
    .addHelpText(
      'after',
      '\nThe API key is read from POWERGAVEL_KEY, and never from a flag, which other users can see.',
    );
}

export function registerDesk(program: Command): void {
  deskCommand(program, 'rounds', "list a server's rounds, newest first")
    .addOption(new Option('--status <status>', 'only these').choices(roundStatusSchema.options))
    .option('--name <part>', 'only those with this in their name')
    .option('--limit <count>', 'only the newest so many', parseLimit)
    .action(async (options) => (await import('../desk/rounds')).listRounds(options));

  const bid = deskCommand(
    program,
    'bid',
    "place a file's bids, all or none, then check and save their receipts",
  )
    .argument('<round>', ROUND)
    .argument('<file>', 'the bids, in any format that `import bids` reads; - is standard input')
    .option('--receipts <dir>', 'the folder that receipts are saved in', 'receipts')
    .option(
      '--server-key <file>',
      "the server's public keys, saved beforehand; without it the server is asked",
    )
    .option('--dry-run', 'show the bids as they are understood, and send nothing');
  addBidFileOptions(addReadOptions(bid)).action(async (round, file, options) =>
    (await import('../desk/bid')).placeBids(round, file, options),
  );

  deskCommand(program, 'result', "show a cleared round's result, as far as the key may see it")
    .argument('<round>', ROUND)
    .option('--wait', 'wait until the round has ended')
    .action(async (round, options) => (await import('../desk/result')).showResult(round, options));
}
