import { type Command, InvalidArgumentError } from 'commander';

function checkPort(text: string): string {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return text;
}

/** Flags override the environment, which is where every part reads and checks its settings. */
function applyToEnvironment(command: Command): void {
  const { data, host, port } = command.opts<Record<string, string | undefined>>();
  if (data !== undefined) process.env.POWERGAVEL_DATA = data;
  if (host !== undefined) process.env.POWERGAVEL_HOST = host;
  if (port !== undefined) process.env.POWERGAVEL_PORT = port;
}

export function addDataOption(command: Command): Command {
  return command
    .option('--data <dir>', 'the folder of the keys and the embedded database (default: .powergavel)')
    .hook('preAction', applyToEnvironment);
}

export function addListenOptions(command: Command): Command {
  return addDataOption(command)
    .option('--port <port>', 'the port to listen on; 0 picks a free one (default: 3000)', checkPort)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)');
}
