import { codeOf } from './degrees.js';

const WGS84 = {
  name: 'WGS_1984',
  datum: 'WGS_1984',
  spheroid: '"WGS_1984",6378137.0,298.257223563',
};
const GRS80 = '"GRS_1980",6378137.0,298.257222101';
/** The datums whose UTM zones have runs of EPSG codes: the code of zone 0, and the zones that there are. */
const SYSTEMS = [
  { ...WGS84, degrees: 4326, north: 32600, south: 32700, zones: [1, 60] },
  {
    name: 'ETRS_1989',
    datum: 'ETRS_1989',
    spheroid: GRS80,
    degrees: 4258,
    north: 25800,
    zones: [28, 37],
  },
  {
    name: 'NAD_1983',
    datum: 'North_American_1983',
    spheroid: GRS80,
    degrees: 4269,
    north: 26900,
    zones: [1, 23],
  },
];

/** The text of a .prj file: a `crs` that is WKT already, or that of degrees, Web Mercator or a UTM zone. */
export function prjOf(crs: string): string | undefined {
  if (/^\s*\w+\s*\[/.test(crs)) return crs;
  const code = /CRS:?84$/i.test(crs) ? 4326 : (codeOf(crs) ?? NaN);
  if (code === 3857) {
    const parameters = {
      False_Easting: 0,
      False_Northing: 0,
      Central_Meridian: 0,
      Standard_Parallel_1: 0,
      Auxiliary_Sphere_Type: 0,
    };
    return projected(
      'WGS_1984_Web_Mercator_Auxiliary_Sphere',
      WGS84,
      'Mercator_Auxiliary_Sphere',
      parameters,
    );
  }
  for (const system of SYSTEMS) {
    if (code === system.degrees) return geographic(system);
    const isSouth = 'south' in system && code > system.south!;
    const zone = code - (isSouth ? system.south! : system.north);
    if (!(zone >= system.zones[0] && zone <= system.zones[1])) continue;
    return projected(
      `${system.name}_UTM_Zone_${zone}${isSouth ? 'S' : 'N'}`,
      system,
      'Transverse_Mercator',
      {
        False_Easting: 500000,
        False_Northing: isSouth ? 10000000 : 0,
        Central_Meridian: 6 * zone - 183,
        Scale_Factor: 0.9996,
        Latitude_Of_Origin: 0,
      },
    );
  }
  return undefined;
}

function geographic({ datum, spheroid }: typeof WGS84): string {
  return `GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
}

function projected(
  name: string,
  base: typeof WGS84,
  method: string,
  parameters: Record<string, number>,
): string {
  const list = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  return `PROJCS["${name}",${geographic(base)},PROJECTION["${method}"],${list.join(',')},UNIT["Meter",1.0]]`;
}
