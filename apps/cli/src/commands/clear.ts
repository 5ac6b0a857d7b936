import type { Command } from 'commander';

export function registerClear(program: Command): void {
  program.command('clear');
}
