import { Option, type Command } from 'commander';

/** Adds the flags that all commands have for their files. */
export function withFileOptions(command: Command): Command {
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
