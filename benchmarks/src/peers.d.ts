declare module 'd3-weighted-voronoi' {
  interface WeightedVoronoi {
    (sites: { x: number; y: number; weight: number }[]): number[][][];
    clip(polygon: readonly (readonly number[])[]): WeightedVoronoi;
  }
  export function weightedVoronoi(): WeightedVoronoi;
}

declare module 'd3-voronoi-map' {
  interface Simulation {
    clip(polygon: readonly (readonly number[])[]): Simulation;
    prng(random: () => number): Simulation;
    stop(): Simulation;
    tick(): void;
    state(): { ended: boolean; polygons: number[][][] };
  }
  export function voronoiMapSimulation(data: { weight: number }[]): Simulation;
}
