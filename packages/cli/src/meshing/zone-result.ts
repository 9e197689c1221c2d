import { formatValue, GeometryError, type RunOptions, type SavedMesh } from '@x/core';
import { areaGeometry, drawZones, zoneSolids } from '@x/io';
import { Zone } from '@x/zones';
import type { Result } from '../files/outputs.js';
import { blamed, flagError, parseNumber } from '../flags.js';
import { withProgress } from '../progress.js';
import type { CoordinateSystem, SystemFlags } from '../systems/coordinate-system.js';
import { say, warnAbout } from '../terminal.js';

/** The flags of the commands whose result is a zone. */
export interface ZoneFlags extends SystemFlags {
  full?: boolean;
  constraints: boolean;
  color?: string;
}

/** The flags that stand for options of the library. */
const FLAGS: Record<string, string> = {
  minAngle: '--min-angle',
  maxArea: '--max-area',
  maxEdge: '--max-edge',
  maxVertices: '--max-vertices',
  passes: '--smooth',
  'the tolerance': '--unify-grid',
  'the distance': '--distance',
  mergeAngle: '--merge-angle',
  angleStep: '--angle-step',
};

export function optionalNumber(text: string | undefined, flag: string): number | undefined {
  return text === undefined ? undefined : parseNumber(text, flag);
}

export function checkColor({ color }: ZoneFlags): void {
  if (color === undefined || /^#[\da-f]{6}$/i.test(color)) return;
  throw flagError('--color', `${formatValue(color)} is not a colour. Give one such as "#3a7ca5".`);
}

/** Runs a step on a file's zone, with a progress bar. Its warnings and errors name the file, or else the flag at fault. */
export async function step<Value>(
  path: string,
  work: (options: RunOptions) => Value,
): Promise<Value> {
  try {
    return await withProgress((onProgress) => work({ onProgress, onWarning: warnAbout(path) }));
  } catch (error) {
    const blame = blamed(path, error);
    const [, option, fault] = /^\w+: (.+?) (is .*)/.exec((error as Error).message) ?? [];
    throw Object.hasOwn(FLAGS, option)
      ? new GeometryError(blame.code, `${FLAGS[option]} ${fault}`)
      : blame;
  }
}

/** Tells the user if lengths are not those on the ground. */
export function noteUnits({ geographic, note }: CoordinateSystem): void {
  if (!geographic) return;
  say(note.replace(', measured on the ground', ''));
  say(
    'note: lengths, areas and angles are taken in the plane of the coordinates, not on the ground.',
  );
}

/** A zone in every form. */
export function resultOf(
  zone: Zone,
  { crs, geographic }: CoordinateSystem,
  flags: ZoneFlags,
): Result {
  const { full = false, constraints, color } = flags;
  const shown = (): Parameters<typeof drawZones>[0] =>
    full ? zone.triangulation.toMesh() : zone.export();
  const zones = (): Parameters<typeof drawZones>[1] => [
    { triangles: full ? zone.triangles() : zone.triangles().map((_, i) => i), color },
  ];
  return {
    layer() {
      const polygons = zone.toPolygons();
      const geometry = areaGeometry(polygons);
      return {
        features: polygons.length > 0 ? [{ geometry, properties: { area: zone.area() } }] : [],
        crs,
      };
    },
    model: () => ({ ...zone.export(), crs }),
    saved: (): SavedMesh => ({ ...Zone.save([zone]), ...(crs !== undefined && { crs }) }),
    solids: () =>
      zoneSolids(shown(), zones(), {
        nonZoneColor: full ? '#d9dde1' : null,
        constraintColor: constraints ? '#b3362b' : null,
      }),
    drawing: () =>
      drawZones(shown(), zones(), {
        full,
        constraints,
        aspect: geographic === true ? aspectOf(zone) : 1,
      }),
  };
}

/** The length of a degree of longitude beside one of latitude, in the middle of a zone. */
function aspectOf(zone: Zone): number {
  const [, south, , north] = zone.bounds() ?? [0, 0, 0, 0];
  return Math.max(0.1, Math.cos(((south + north) * Math.PI) / 360));
}

/** A count with its noun, which is made plural by an s unless another form is given. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
