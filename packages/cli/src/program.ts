import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import type { SplitFlags } from './split.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

function outputOption(): Option {
  return new Option(
    '-o, --output <file>',
    'write a .geojson or .svg file; may be repeated (default: GeoJSON on stdout)',
  ).argParser((path: string, earlier: string[] = []) => [...earlier, path]);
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
    .addOption(new Option('--method <name>', 'how to cut').choices(['hl']).default('hl'))
    .option('--no-straighten', 'keep the zigzags of the hl method')
    .option('--planar', 'take the coordinates as x and y in a plane')
    .addOption(outputOption())
    .action(async (path: string, flags: SplitFlags) =>
      (await import('./split.js')).split(path, flags),
    );

  return program;
}
