declare module 'cdt2d' {
  export default function cdt2d(
    points: readonly (readonly number[])[],
    edges: number[][],
    options?: { exterior?: boolean },
  ): number[][];
}

declare module 'd3-weighted-voronoi' {
  interface WeightedVoronoi {
    (sites: { x: number; y: number; weight: number }[]): number[][][];
    clip(polygon: readonly (readonly number[])[]): WeightedVoronoi;
  }
  export function weightedVoronoi(): WeightedVoronoi;
}
