import type { Command } from 'commander';
import type { ZoneFlags } from '../meshing/zone-result.js';
import type { OffsetFlags, Operation } from '../zone.js';
import { withZoneOptions } from './zone-options.js';

const OPERATIONS: Record<Operation, string> = {
  union: 'what any of the regions covers',
  intersection: 'what all of the regions cover',
  difference: 'what the first region covers, and no other',
  xor: 'what an odd number of the regions cover',
};

export function addZoneCommand(program: Command): void {
  const zone = program.command('zone').description('combine or offset regions');
  for (const [operation, description] of Object.entries(OPERATIONS)) {
    const command = zone
      .command(operation)
      .description(description)
      .argument(
        '<regions...>',
        'files of polygons, each one region; or one file, each of whose features is one',
      )
      .action(async (paths: string[], flags: ZoneFlags) =>
        (await import('../zone.js')).combine(operation as Operation, paths, flags),
      );
    withZoneOptions(command);
  }
  const offset = zone
    .command('offset')
    .description('grow or shrink a region')
    .argument('<region>', 'a file of polygons, or - for stdin')
    .requiredOption(
      '-d, --distance <length>',
      'how far outward, such as 5m or 30ft; negative for inward. A bare number is in metres on the Earth',
    )
    .option(
      '--merge-angle <degrees>',
      'corners that turn by less stay sharp, up to 135 (default: 10)',
    )
    .option(
      '--angle-step <degrees>',
      'the most that one segment of an arc spans, up to 135 (default: 20)',
    )
    .action(async (path: string, flags: OffsetFlags) =>
      (await import('../zone.js')).offset(path, flags),
    );
  withZoneOptions(offset);
}
