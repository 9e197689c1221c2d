import type { Command } from 'commander';
import { withFileOptions, withMeshOptions } from './file-options.js';
import { withSystemOptions } from './system-options.js';

/** Adds the flags of the commands whose result is a zone: for their files, and for how the zone is shown. */
export function withZoneOptions(command: Command): Command {
  command
    .option('--full', 'show the triangles outside the zone too, in pictures and 3D scenes')
    .option('--no-constraints', 'leave the constrained edges out of pictures and 3D scenes')
    .option('--color <#rrggbb>', 'the colour of the zone');
  return withMeshOptions(withFileOptions(withSystemOptions(command)));
}
