import type { Command } from 'commander';
import type { TetrahedralizeFlags } from '../tetrahedralize.js';
import { withInputOptions } from './file-options.js';

export function addTetrahedralizeCommand(program: Command): void {
  const command = program
    .command('tetrahedralize')
    .description('fill the convex hull of points in space with Delaunay tetrahedra')
    .argument('<points>', 'a file of points with x, y and z, or - for stdin')
    .option('--around <index>', 'write only the tetrahedra around this point, counted from 0')
    .option('--validate', 'check the mesh and its empty spheres before writing')
    .option(
      '-o, --output <file>',
      'write a .vtk or Geomview .list file; may be repeated (default: VTK on stdout)',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--to <format>',
      'vtk or list: the format of stdout, or of an output whatever its extension',
    )
    .action(async (path: string, flags: TetrahedralizeFlags) =>
      (await import('../tetrahedralize.js')).tetrahedralize(path, flags),
    );
  withInputOptions(command);
}
