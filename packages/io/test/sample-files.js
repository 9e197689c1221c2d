/** A writer's chunks as one buffer. */
export const joined = (chunks) => Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));

/** Bytes as a stream of small pieces, whose length is not known beforehand. */
export async function* trickle(content, size = 1) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export const box = (minX, minY, maxX, maxY) => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
  [minX, minY],
];

/** Text that would break out of a careless writer's strings. */
export const AWKWARD = 'Zürich <b>&"\'(1)) \\ 50%; a,b';

/** Two parts in degrees, of areas 15 and 2: one with a hole, and one of two islands. */
export const PARTS = {
  crs: 'OGC:CRS84',
  features: [
    {
      geometry: {
        type: 'Polygon',
        coordinates: [box(8, 47, 12, 51), box(9, 48, 10, 49).reverse()],
      },
      properties: { name: AWKWARD, part: 1, share: 0.1 + 0.2 },
    },
    {
      geometry: {
        type: 'MultiPolygon',
        coordinates: [[box(13, 47, 14, 48)], [box(13, 49, 14, 50)]],
      },
      properties: { name: '=1+1', part: 2, share: 1e-7 },
    },
  ],
};

/** A square of two triangles, far from the origin, with one zone and one constraint. */
export const SAVED = {
  coords: Float64Array.of(
    500000.1,
    5500000.1,
    500010,
    5500000.1,
    500010,
    5500010,
    500000.1,
    5500010,
  ),
  z: Float64Array.of(0.1, -0, 1 / 3, 7),
  triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
  halfedges: Int32Array.of(-1, -1, 3, 2, -1, -1),
  constraints: Uint32Array.of(0, 2),
  indices: Float64Array.of(10, 2 ** 53 - 1, -1, 40),
  resolved: Int32Array.of(0, 1, 2, 3),
  constraintEnds: Int32Array.of(2, 0),
  passes: Int32Array.of(0, ~0),
  graphs: [Uint32Array.of(0)],
  relaxed: false,
  zones: [
    {
      kind: 'grown',
      triangles: Uint32Array.of(1),
      rules: [{ type: 'grown', seed: [500001, 5500009] }],
    },
  ],
  crs: 'EPSG:32632',
};

/** A LAS file, laid out by the specification. Each point is X, Y and Z as stored, then red, green and blue. */
export function lasFile(minor, format, points) {
  const [headerSize, pointSize, colorAt] = [
    minor === 4 ? 375 : 227,
    { 0: 20, 2: 26, 7: 40 }[format],
    { 2: 20, 7: 30 }[format],
  ];
  const start = headerSize + 54 + 16;
  const bytes = Buffer.alloc(start + points.length * pointSize);
  bytes.write('LASF');
  bytes.set([1, minor], 24);
  bytes.writeUInt16LE(headerSize, 94);
  bytes.writeUInt32LE(start, 96);
  bytes.writeUInt32LE(1, 100);
  bytes.writeUInt8(format, 104);
  bytes.writeUInt16LE(pointSize, 105);
  bytes.writeUInt32LE(points.length, minor === 4 ? 247 : 107);
  [0.25, 0.5, 0.125, 500000, 5500000, -10].forEach((value, i) =>
    bytes.writeDoubleLE(value, 131 + 8 * i),
  );
  bytes.write('LASF_Projection', headerSize + 2);
  [34735, 16].forEach((value, i) => bytes.writeUInt16LE(value, headerSize + 18 + 2 * i));
  [1, 1, 0, 1, 3072, 0, 1, 32610].forEach((value, i) =>
    bytes.writeUInt16LE(value, headerSize + 54 + 2 * i),
  );
  points.forEach((values, i) => {
    const at = start + i * pointSize;
    values.slice(0, 3).forEach((value, k) => bytes.writeInt32LE(value, at + 4 * k));
    if (colorAt)
      values.slice(3).forEach((value, k) => bytes.writeUInt16LE(value, at + colorAt + 2 * k));
  });
  return bytes;
}
