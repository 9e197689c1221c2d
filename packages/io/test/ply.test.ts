import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPly, writePly } from '../src/ply.js';
import { joined, trickle } from './sample-files.js';
import { anyModel, listener, refusal } from './samples.js';

const XYZ = 'property float x\nproperty float y\nproperty float z';
const ascii = (vertices, faces, body) =>
  `ply\nformat ascii 1.0\nelement vertex ${vertices}\n${XYZ}\nelement face ${faces}\nproperty list uchar int vertex_indices\nend_header\n${body}`;

test.each(['ascii', 'little-endian', 'big-endian'])(
  '%s PLY gives every bit back',
  async (encoding) => {
    await fc.assert(
      fc.asyncProperty(
        anyModel(['z'], ['colors', 'triangles', 'segments']),
        fc.integer({ min: 7, max: 99 }),
        async (model, size) => {
          const bytes = joined(writePly({ ...model, crs: 'EPSG:32617' }, { encoding }));
          expect(await readPly(trickle(bytes, size))).toEqual({ ...model, crs: 'EPSG:32617' });
        },
      ),
    );
  },
);

test('big-endian floats are laid out as the header says', async () => {
  const model = { coords: Float64Array.of(1, 0.1), z: Float64Array.of(-2) };
  const bytes = joined(writePly(model, { encoding: 'big-endian', float: true }));
  expect(bytes.subarray(0, -12).toString()).toBe(
    `ply\nformat binary_big_endian 1.0\nelement vertex 1\n${XYZ}\nend_header\n`,
  );
  expect(bytes.subarray(-12).toString('hex')).toBe('3f8000003dcccccdc0000000');
  expect(() => writePly({ coords: Float64Array.of(1e39, 0) }, { float: true })).toThrow(
    refusal('as floats', 'invalid-input'),
  );
});

test.each(['\n', '\r\n', '\r'])(
  'a header with the line end %j and accents leaves a first byte of 0x0A to the body',
  async (end) => {
    const header =
      'ply\nformat binary_little_endian 1.0\ncomment Zürich end_header\nelement vertex 1\nproperty uchar x\nproperty short y\nend_header\n';
    const bytes = Buffer.concat([
      Buffer.from(header.replaceAll('\n', end), 'latin1'),
      Buffer.of(10, 0xfe, 0xff),
    ]);
    expect(await readPly(bytes)).toEqual({ coords: Float64Array.of(10, -2) });
  },
);

test('UTF-16, decimal commas and web streams read the same', async () => {
  const text = ascii(1, 0, '1.5 2 3\n');
  const expected = { coords: Float64Array.of(1.5, 2), z: Float64Array.of(3) };
  for (const source of [
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    text.replace('1.5', '1,5'),
    new Blob([text]).stream(),
  ])
    expect(await readPly(source)).toEqual(expected);
});

test('points can be unique, or three for each triangle', async () => {
  const text = ascii(5, 2, '0 0 0\n1 0 0\n0 1 0\n1 -0 0\n0 1 5\n3 0 1 2\n3 3 4 2\n');
  const unique = await readPly(text, { points: 'unique' });
  expect([[...unique.z], [...unique.triangles]]).toEqual([
    [0, 0, 0, 5],
    [0, 1, 2, 1, 3, 2],
  ]);
  const corners = await readPly(writePly(unique, { points: 'corners' }));
  expect([[...corners.coords], [...corners.triangles]]).toEqual([
    [0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1],
    [0, 1, 2, 3, 4, 5],
  ]);
});

test('a concave face is covered once and turns the same way, from any corner and in any plane', async () => {
  // An L of area 3, with two corners in a straight line.
  const ring = [
    [0, 0],
    [0.5, 0],
    [1, 0],
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
  ];
  for (const sign of [1, -1]) {
    for (let turn = 0; turn < 24; turn++) {
      const ids = ring.map((_, i) => (8 + ((turn + sign * i) % 8)) % 8);
      const points = ring.map(([u, v]) =>
        [u, v, 7, u, v].slice(turn % 3, (turn % 3) + 3).join(' '),
      );
      const { triangles } = await readPly(ascii(8, 1, `${points.join('\n')}\n8 ${ids.join(' ')}`));
      const areas = [0, 1, 2, 3, 4, 5].map((t) => {
        const [a, b, c] = [0, 1, 2].map((k) => ring[triangles[3 * t + k]]);
        return (sign * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))) / 2;
      });
      expect([
        triangles.length,
        areas.every((area) => area >= 0),
        areas.reduce((sum, area) => sum + area),
      ]).toEqual([18, true, 3]);
    }
  }
});

test('strips become triangles that all turn one way', async () => {
  const text = ascii(4, 1, '0 0 0\n1 0 0\n0 1 0\n1 1 0\n8 0 1 2 3 -1 3 2 1').replace(
    'face',
    'tristrips',
  );
  expect([...(await readPly(text)).triangles]).toEqual([0, 1, 2, 2, 1, 3, 3, 2, 1]);
});

test('what is left out is reported', async () => {
  const options = listener();
  await readPly(ascii(2, 1, '0 0 0\n1 1 1\n2 0 1'), options);
  await readPly([...writePly({ coords: Float64Array.of(1, 2) }), 'another point'], options);
  expect(options.codes).toEqual(['left-out', 'left-out']);
});

test.each([
  ['', 'the file is empty'],
  ['solid cube', 'this is not PLY'],
  ['ply\nformat ascii 1.0\n', 'no end_header'],
  [ascii(1, 0, '').replace('float y', 'real y'), 'line 5 of the header'],
  [ascii(4e9, 0, '0 0 0'), 'promises 4000000000 of "vertex", which cannot fit in 5 bytes'],
  [ascii(2, 0, '0.00 0.00 0.00\n'), 'ends before vertex 1 of 2'],
  [ascii(2, 0, '0 0 0\n1.5 2.5\n'), 'line 11: vertex 1 has 2 values, where the header calls for 3'],
  [ascii(1, 0, '0 0 0\n1 1 1\n'), 'line 11: there are more lines than the header counts'],
  [ascii(1, 0, '0 nan 0\n'), 'point 0 is (0, NaN, 0)'],
  [ascii(1, 1, '0 0 0\n3 0 0 1\n'), 'face 0 has the vertex 1, but there are 1'],
])('bad PLY %# is refused with its cause', async (text, message) => {
  await expect(readPly(Buffer.from(text))).rejects.toEqual(refusal(message));
});

test('a model that does not agree with itself is not written', () => {
  const coords = Float64Array.of(0, 0);
  expect(() => writePly({ coords, triangles: Uint32Array.of(0, 0, 1) })).toThrow(
    'triangle 0 names 1',
  );
  expect(() => writePly({ coords, z: Float64Array.of(NaN) })).toThrow(
    'point 0 has the coordinate NaN',
  );
});
