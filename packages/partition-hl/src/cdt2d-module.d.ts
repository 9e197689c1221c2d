declare module 'cdt2d' {
  export default function cdt2d(
    points: readonly (readonly number[])[],
    edges: number[][],
    options?: { exterior?: boolean },
  ): number[][];
}
