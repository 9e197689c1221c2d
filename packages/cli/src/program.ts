import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import type { SplitFlags } from './split.js';
import { type VoronoiFlags } from './voronoi.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

/** Adds the flags that all commands have for their files. */
function withFileOptions(command: Command): Command {
  return command
    .option(
      '--columns <x,y>',
      'the columns of a table that hold its coordinates, by name or number',
    )
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark of a table').choices(['point', 'comma']),
    )
    .option(
      '-o, --output <file>',
      'write a .geojson or .svg file; may be repeated (default: GeoJSON on stdout)',
      (path: string, earlier: string[] = []) => [...earlier, path],
    );
}

/** The commands and their flags. Each command's code is loaded only when it runs. */
export function createProgram(): Command {
  const program = new Command('allot')
    .description('Divide any region into exactly the parts asked for.')
    .version(version);

  program
    .command('split')
    .description('cut a region into connected parts of exact size')
    .argument('<region>', 'a file of polygons, or - for GeoJSON on stdin')
    .option('-n, --count <number>', 'the number of equal parts')
    .addOption(new Option('--shares <list>', 'relative sizes, such as 2,1,1').conflicts('areas'))
    .option('--areas <list>', 'fixed areas, and "rest" for what remains, such as 200,350,rest')
    .option(
      '--anchors <points>',
      'a point for each part to contain, as "x,y;x,y" (leave one empty for none), or a file of points',
    )
    .option(
      '--anchor-tolerance <distance>',
      'move an anchor that lies at most this far outside onto the boundary',
    )
    .addOption(
      new Option('--method <name>', 'how to cut')
        .choices(['compact', 'hl', 'strips'])
        .default('compact'),
    )
    .option('--weights <file>', 'share out these points, polygons or this grid, in place of area')
    .option('--field <name>', 'the property of --weights to share out (default: 1 for each point)')
    .option('--dissolve', 'unite all features first, and split them as one region')
    .option('--seed <number>', 'another whole number gives another compact layout (default: 1)')
    .option(
      '--history <prefix>',
      'write each step of the compact method to PREFIX-centers.txt and PREFIX-cells.txt',
    )
    .option('--angle <degrees>', 'the direction of the strips, counter-clockwise from +x')
    .option('--no-straighten', 'keep the zigzags of the hl method')
    .option('--planar', 'take the coordinates as x and y in a plane')
    .action(async (path: string, flags: SplitFlags) =>
      (await import('./split.js')).split(path, flags),
    );

  program
    .command('voronoi')
    .description('make the Voronoi or power cell of each point')
    .argument('<sites>', 'a file of points, or - for GeoJSON on stdin')
    .option(
      '--clip <region>',
      'a file of polygons for the cells to tile (default: twice the extent of the sites)',
    )
    .option('--field <name>', "the property with each site's weight, in squared units of length")
    .option('--no-edges', "leave the cells' edges out of the picture")
    .option('--no-colors', "leave the cells' colours out of the picture")
    .option('--no-sites', 'leave the sites out of the picture')
    .option('--delaunay', 'draw the Delaunay triangles')
    .option('--labels', "draw each site's name, or its index")
    .action(async (path: string, flags: VoronoiFlags) =>
      (await import('./voronoi.js')).voronoi(path, flags),
    );

  program.commands.forEach(withFileOptions);
  return program;
}
