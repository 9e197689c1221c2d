import { Option, type Command } from 'commander';
import type { TriangulateFlags } from '../triangulate.js';
import { withZoneOptions } from './zone-options.js';

export function addTriangulateCommand(program: Command): void {
  const command = program
    .command('triangulate')
    .description('make a triangle mesh of points, a height grid or polygons')
    .argument(
      '<input>',
      'a file of points, lines or polygons, a height grid, a mesh, or - for stdin',
    )
    .option(
      '--breaklines <file>',
      'lines or polygons that must be edges; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option('--boundary <file>', 'polygons outside which there are to be no triangles')
    .addOption(
      new Option(
        '--crossing-height <line>',
        'which breakline gives the height where two cross (default: earlier)',
      ).choices(['earlier', 'later', 'mean']),
    )
    .option(
      '--keep-triangles',
      'start from the triangles of a PLY or OBJ mesh, and not from its points',
    )
    .option('--concave <length>', 'peel off triangles until no unconstrained border edge is longer')
    .option(
      '--refine',
      'add points until no angle is under --min-angle; the next four flags imply it',
    )
    .option('--min-angle <degrees>', 'the least angle, from 0 to 30 (default: 20)')
    .option('--max-area <area>', 'the largest area of a triangle')
    .option('--max-edge <length>', 'the longest edge')
    .option('--max-vertices <count>', 'the most points that refinement adds (default: 2000000)')
    .option('--smooth <passes>', 'move each point towards its neighbours; 2 or 3 passes are usual')
    .option('--fixed-xy', 'smooth the heights only')
    .option('--smooth-constrained', 'smooth the heights along breaklines and the border too')
    .option(
      '--unify-grid <tolerance>',
      "turn a grid's diagonals from lower left to upper right; 0 for an exact grid",
    )
    .addOption(
      new Option('--optimize <effort>', 'flip edges to follow slopes, valleys and ridges').choices([
        'normal',
        'better',
        'best',
      ]),
    )
    .action(async (path: string, flags: TriangulateFlags) =>
      (await import('../triangulate.js')).triangulate(path, flags),
    );
  withZoneOptions(command);
}
