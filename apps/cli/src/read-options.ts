import {
  type BidImportOptions,
  bidReadOptionsSchema,
  LIMITS,
  modelSchema,
  type DemandReadOptions,
  demandReadOptionsSchema,
  InputError,
  type InputIssue,
  checkInput,
} from '@powergavel/contracts';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';

const { shape } = demandReadOptionsSchema;
const append = (name: string, names: string[] = []): string[] => [...names, name];

export function addReadOptions(command: Command): Command {
  return command
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250')
    .addOption(new Option('--delimiter <name>', 'between cells').choices(shape.delimiter.unwrap().options))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(shape.decimal.unwrap().options))
    .option('--sheet <name>', 'the worksheet of an xlsx file')
    .option(
      '--map <column=role>',
      'what a column is, with any unit after a colon, as "Min=pMin:share"; repeat it for each',
      append,
    );
}

export function addBidFileOptions(command: Command): Command {
  return command
    .option(
      '--zero <field>',
      'a field that the table of bids has no column for, and is 0: c, D or pMin',
      append,
    )
    .option('--prices-in <currency>', "the currency of the bids' prices, whatever they are marked as");
}

export function modelOption(description: string): Option {
  return new Option('--model <model>', description).choices(modelSchema.options);
}

export function ownersOption(byDefault = ''): Option {
  const description = `deal the units that name no bidder among so many, with one more for renewables${byDefault}`;
  return new Option('--owners <count>', description).argParser((text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= LIMITS.unitsPerRound) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${LIMITS.unitsPerRound}.`);
  });
}

export function addDemandReadOptions(command: Command): Command {
  return addReadOptions(
    command.option('--column <name>', 'the load column; repeat it to sum several', append),
  )
    .addOption(
      new Option('--date-order <order>', 'day or month first').choices(shape.dateOrder.unwrap().options),
    )
    .option('--zone <name>', "one of a file's stacked zones; repeat it to sum several, or give all", append)
    .option('--reserve-column <name>', 'the column of spinning reserve, in a day-ahead forecast')
    .addOption(
      new Option('--layout <rows>', 'whether a row is a day or a period').choices(
        shape.layout.unwrap().options,
      ),
    )
    .addOption(
      new Option('--tail <action>', 'zeros at the end: not yet metered, or true load').choices(
        shape.tail.unwrap().options,
      ),
    )
    .addOption(
      new Option('--times <edge>', "whether a row's time is its period's start or end").choices(
        shape.times.unwrap().options,
      ),
    )
    .option('--time-zone <zone>', "the IANA zone of the load file's times, where they carry no offset")
    .option('--unit <unit>', "the load's unit: kW, MW, GW, kWh, MWh, GWh, or a multiple such as 10MW")
    .option('--period-hours <hours>', 'the length of a period, for a load file without times');
}

/** The issue, with the read option it names spelled as a flag. */
export function withFlag(issue: InputIssue): InputIssue {
  return { ...issue, field: `--${issue.field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}` };
}

function optionsAmong<Schema extends z.ZodObject>(flags: object, schema: Schema): z.output<Schema> {
  const given = Object.entries(flags).filter(([name, value]) => name in schema.shape && value !== undefined);
  const checked = checkInput(schema, Object.fromEntries(given));
  if (!checked.ok) throw new InputError(checked.issues.map(withFlag));
  return checked.value;
}

/** The options for a load file among a command's flags, checked. */
export function readOptionsOf(flags: object): DemandReadOptions {
  return optionsAmong(flags, demandReadOptionsSchema);
}

/** The same for a file of bids. */
export function bidOptionsOf(flags: object): BidImportOptions {
  return optionsAmong(flags, bidReadOptionsSchema);
}
