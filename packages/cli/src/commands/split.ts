import { Option, type Command } from 'commander';
import type { SplitFlags } from '../split.js';
import { withFileOptions } from './file-options.js';

export function addSplitCommand(program: Command): void {
  const command = program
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
      (await import('../split.js')).split(path, flags),
    );
  withFileOptions(command);
}
