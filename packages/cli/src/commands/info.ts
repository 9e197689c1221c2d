import type { Command } from 'commander';
import type { InfoFlags } from '../info.js';
import { withInputOptions } from './file-options.js';

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description('tell what a file holds')
    .argument('<file>', 'a file of any format that Allot reads, or - for stdin')
    .option('--json', 'tell it as JSON')
    .action(async (path: string, flags: InfoFlags) =>
      (await import('../info.js')).info(path, flags),
    );
  withInputOptions(command);
}
