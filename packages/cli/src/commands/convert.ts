import { Option, type Command } from 'commander';
import type { ConvertFlags } from '../convert.js';
import { withInputOptions, withMeshOptions } from './file-options.js';
import { withSystemOptions } from './system-options.js';

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('write a file in another format')
    .argument('<input>', 'a file of any format that Allot reads, or - for stdin')
    .argument('[output]', 'the file to write, in the format of its extension (default: stdout)')
    .option(
      '-o, --output <file>',
      'another file to write; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--to <format>',
      'the format of the output, such as csv or kml (default: by its extension, or GeoJSON)',
    )
    .option(
      '--to-crs <name>',
      'convert the coordinates to this system, such as EPSG:25832 or a .prj file; "utm" picks the zone',
    )
    .addOption(
      new Option(
        '--points <layout>',
        'one point for each place, or three for each triangle (default: as they are)',
      ).choices(['unique', 'corners']),
    )
    .addOption(
      new Option(
        '--list <kind>',
        'what a bare JSON list of positions is (default: a ring if it is closed)',
      ).choices(['points', 'ring']),
    )
    .action(async (input: string, output: string | undefined, flags: ConvertFlags) => {
      const outputs = [output ?? [], flags.output ?? []].flat();
      await (
        await import('../convert.js')
      ).convert(input, { ...flags, output: outputs.length > 0 ? outputs : undefined });
    });
  withMeshOptions(withInputOptions(withSystemOptions(command)));
}
