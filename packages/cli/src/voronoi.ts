import { area } from '@x/core';
import { areaGeometry, drawCells, type Feature } from '@x/io';
import { Voronoi } from '@x/voronoi';
import { pointsIn, readLayer, regionOf } from './files/inputs.js';
import { prepareOutputs } from './files/outputs.js';
import { nameOf, numbersIn, withProperties } from './files/properties.js';
import { blaming } from './flags.js';
import { reconciled, systemOf, type SystemFlags } from './systems/coordinate-system.js';
import { say, sayWarnings, warnAbout } from './terminal.js';

export interface VoronoiFlags extends SystemFlags {
  clip?: string;
  field?: string;
  edges: boolean;
  colors: boolean;
  sites: boolean;
  delaunay?: boolean;
  labels?: boolean;
}

/** `allot voronoi`: a cell for each point of a file, with that point's properties. */
export async function voronoi(path: string, flags: VoronoiFlags): Promise<void> {
  const layer = await readLayer(path, flags, { expect: 'points' });
  const system = await systemOf(layer, path, flags);
  const region =
    flags.clip === undefined
      ? undefined
      : await reconciled(await readLayer(flags.clip, flags), flags.clip, system, flags);
  const write = await prepareOutputs(flags, [path, flags.clip]);
  const sites = pointsIn(layer, path);
  const points = sites.map(({ point }) => point);
  const values = flags.field === undefined ? undefined : numbersIn(layer, flags.field, path);

  const whole = blaming(path, () =>
    Voronoi.from(points, { weights: values && sites.map(({ index }) => values[index]) }),
  );
  const clip =
    region?.features.flatMap((feature, i) => regionOf(feature, `${flags.clip}: feature ${i}`)) ??
    whole.bounds;
  const diagram = blaming(flags.clip ?? path, () =>
    Voronoi.from(whole.triangulation, { clip, onWarning: warnAbout(flags.clip ?? path) }),
  );
  const cells = diagram.cells().map((polygons, i) => ({
    polygons,
    site: points[i],
    neighbors: diagram.neighbors(i),
    label: nameOf(sites[i].feature),
  }));

  sayWarnings();
  if (system.geographic) {
    say(system.note.replace(', measured on the ground', ''));
    say(
      'note: distances and areas are measured in the plane of the coordinates, not on the ground. For true cells, project the sites first.',
    );
  }
  const empty = cells.filter(({ polygons }) => polygons.length === 0).length;
  say(
    `${cells.length - empty} cells${empty > 0 ? `; ${empty} repeated, hidden or distant sites have none` : ''}.`,
  );
  const features = (): Feature[] =>
    cells.map(({ polygons, site, neighbors }, i) => ({
      id: sites[i].feature.id,
      geometry: polygons.length > 0 ? areaGeometry(polygons) : null,
      properties: withProperties(sites[i].feature.properties, {
        site,
        area: area(polygons),
        neighbors,
      }),
    }));
  const { edges, colors, labels } = flags;
  await write({
    layer: () => ({ features: features(), crs: system.crs ?? region?.crs }),
    drawing: () =>
      drawCells(cells, {
        bounds: diagram.bounds,
        edges,
        colors,
        labels,
        sites: flags.sites,
        triangles: flags.delaunay ? whole.triangulation.toMesh().triangles : [],
      }),
  });
}
