import type { Command } from 'commander';
import type { VoronoiFlags } from '../voronoi.js';
import { withFileOptions } from './file-options.js';
import { withSystemOptions } from './system-options.js';

export function addVoronoiCommand(program: Command): void {
  const command = program
    .command('voronoi')
    .description('make the Voronoi or power cell of each point')
    .argument('<sites>', 'a file of points, or - for GeoJSON on stdin')
    .option(
      '--clip <region>',
      'a file of polygons for the cells to tile (default: twice the extent of the sites)',
    )
    .option(
      '--field <name>',
      "the property with each site's weight, in squared units of length, or m2 on the Earth",
    )
    .option('--no-edges', "leave the cells' edges out of the picture")
    .option('--no-colors', "leave the cells' colours out of the picture")
    .option('--no-sites', 'leave the sites out of the picture')
    .option('--delaunay', 'draw the Delaunay triangles')
    .option('--labels', "draw each site's name, or its index")
    .action(async (path: string, flags: VoronoiFlags) =>
      (await import('../voronoi.js')).voronoi(path, flags),
    );
  withFileOptions(withSystemOptions(command));
}
