import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFade, writeFade } from '../src/fade.js';
import { layerOf, modelOf } from '../src/index.js';
import { readLas } from '../src/las.js';
import { readObj, writeObj } from '../src/obj.js';
import { readTablePoints, writeTablePoints, writeXyz } from '../src/table.js';
import { box, joined, lasFile, trickle } from './sample-files.js';
import { anyModel, listener, refusal } from './samples.js';

const roundTrip = (models, write, read) =>
  fc.assert(
    fc.asyncProperty(models, async (model) => void expect(await read(write(model))).toEqual(model)),
  );

describe('text', () => {
  test('XYZ gives every bit back', () => roundTrip(anyModel([], ['z']), writeXyz, readTablePoints));
  test('CSV gives every bit back', () =>
    roundTrip(
      anyModel([], ['z', 'colors']).filter(
        ({ colors }) => !colors || colors.some((value) => value > 1),
      ),
      writeTablePoints,
      readTablePoints,
    ));

  test('XYZ has the shortest digits, spaces and no header', () => {
    const model = { coords: Float64Array.of(0.1, 1 / 3, 5500000, -1e-7) };
    expect(joined(writeXyz(model)).toString()).toBe('0.1 0.3333333333333333\n5500000 -1e-7\n');
    expect(joined(writeXyz(model, { dimensions: 3 })).toString()).toBe(
      '0.1 0.3333333333333333 0\n5500000 -1e-7 0\n',
    );
  });

  const count = 30_000;
  const rows = Array.from({ length: count }, (_, i) => `"a\r\nb ü";${i};${i < 20_000 ? 1 : '0,5'}`);
  const long = ['Survey', 'name;x;y', ...rows].join('\r\n');
  test.each([
    ['UTF-8', Buffer.from(`${long}\r\nTotal;1;1`)],
    ['UTF-16', Buffer.from(`\ufeff${long}`, 'utf16le')],
    ['Windows-1252', Buffer.from(long, 'latin1')],
  ])(
    'a long table in %s streams, with line breaks in quotes and a late decimal comma',
    async (_, bytes) => {
      const { coords } = await readTablePoints(trickle(bytes, 4099));
      expect([
        coords.length,
        coords.every((value, i) => value === (i % 2 ? (i < 40_000 ? 1 : 0.5) : i / 2)),
      ]).toEqual([2 * count, true]);
    },
  );

  test('a third column is of heights unless it has no number at all', async () => {
    expect(await readTablePoints('1 2 oak\n3 4 ash')).toEqual({
      coords: Float64Array.of(1, 2, 3, 4),
    });
    await expect(readTablePoints('1 2 n/a\n3 4 5')).rejects.toEqual(refusal('line 1: z is "n/a"'));
  });

  test('a fault far down a stream has its line', async () => {
    await expect(readTablePoints(`${long}\r\nc;7;?`)).rejects.toEqual(
      refusal(`line ${2 * count + 3}: y is "?"`),
    );
  });

  test.each([
    ['1 2 3 10 20 30', [10, 20, 30]],
    ['1 2 3 10.0 20.0 30.0 255.0', [10, 20, 30]],
    ['1 2 3 -900 10 20 30', [10, 20, 30]],
    ['1 2 3 0 0 1', undefined],
    ['Blue,Green,Red,x,y\n7680,5120,2560,1,2', [10, 20, 30]],
  ])('%j has the colour %j', async (text, color) => {
    expect((await readTablePoints(text)).colors).toEqual(color && Uint8Array.from(color));
  });

  test.each([
    ['3\n1 2\n3 4', 'left-out'],
    ['x,y\nm,m\n1,2', 'left-out'],
    ['1 10.5 20 5\n2 11 21 5\n3 12 22 5', 'numbered-rows'],
  ])('%j gives a warning', async (text, code) => {
    const options = listener();
    await readTablePoints(text, options);
    expect(options.codes).toContain(code);
  });
});

describe('Fade binary', () => {
  const file = (type, count, ...values) => {
    const header = Buffer.alloc(12);
    header.writeInt32LE(type);
    header.writeBigUInt64LE(BigInt(count), 4);
    return Buffer.concat([header, Buffer.from(Float64Array.from(values).buffer)]);
  };
  const coords = Float64Array.of(1, 2, 3, 4);
  const [z, segments] = [Float64Array.of(5, 6), Uint32Array.of(0, 1)];

  test.each([
    [20, { coords }, file(20, 2, 1, 2, 0, 3, 4, 0)],
    [30, { coords, z }, file(30, 2, 1, 2, 5, 3, 4, 6)],
    [21, { coords, segments }, file(21, 1, 1, 2, 3, 4)],
    [31, { coords, z, segments }, file(31, 1, 1, 2, 5, 3, 4, 6)],
  ])('type %i is laid out as the manual says', async (_, model, bytes) => {
    expect(joined(writeFade(model))).toEqual(bytes);
    expect(await readFade(trickle(bytes, 5))).toEqual(model);
  });

  test('type 20 may have two doubles for each point, or heights', async () => {
    expect(await readFade(file(20, 2, 1, 2, 3, 4))).toEqual({ coords });
    expect(await readFade(file(20, 2, 1, 2, 5, 3, 4, 6))).toEqual({ coords, z });
  });

  test('every bit comes back, with a header and without', async () => {
    await roundTrip(anyModel([], ['z']), writeFade, readFade);
    for (const raw of [2, 3])
      await roundTrip(
        anyModel(raw === 3 ? ['z'] : []),
        (model) => writeFade(model, { raw }),
        (chunks) => readFade(chunks, { raw }),
      );
  });

  test.each([
    [file(30, 2 ** 60, 1, 2, 3), {}, 'cannot fit in 24 bytes'],
    [file(20, 2, 1, 2, 3, 4, 5), {}, 'cut short'],
    [file(21, 1, 1, 2, 3, 4, 5), {}, 'too long'],
    [Buffer.from(coords.buffer), {}, '--from raw-xy'],
    [file(20, 1, 1, 2), { raw: 2 }, 'It has a header'],
  ])('bad file %# is refused', async (bytes, options, message) => {
    await expect(readFade(bytes, options)).rejects.toEqual(refusal(message));
  });
});

describe('LAS', () => {
  const points = [
    [4, -2, 80, 65535, 256, 0],
    [0, 1, 1, 512, 512, 512],
  ];
  test.each([
    [2, 0],
    [2, 2],
    [4, 7],
  ])('version 1.%i, format %i is scaled and offset', async (minor, format) => {
    expect(await readLas(trickle(lasFile(minor, format, points), 50))).toEqual({
      coords: Float64Array.of(500001, 5499999, 500000, 5500000.5),
      z: Float64Array.of(0, -9.875),
      colors: format > 0 ? Uint8Array.of(255, 1, 0, 2, 2, 2) : undefined,
      crs: 'EPSG:32610',
    });
  });

  test.each([
    [104, 130, 'compressed (LAZ)'],
    [105, 19, 'no point format 2 of 19 bytes'],
    [110, 255, 'cannot fit in 52 bytes'],
    [107, 0, 'counts no points'],
  ])('byte %i set to %i is refused', async (at, value, message) => {
    await expect(readLas(lasFile(2, 2, points).fill(value, at, at + 1))).rejects.toEqual(
      refusal(message),
    );
  });
});

describe('OBJ', () => {
  test('every bit comes back', () =>
    roundTrip(anyModel(['z'], ['colors', 'triangles', 'segments']), writeObj, readObj));

  test('ids may count back, have slashes, and run over lines', async () => {
    const text =
      'mtllib C:\\maps\\\nv 0 0 0\nv 1 0 0 # here\nvt 0 0\nv 1 1 0\nv 0 1 0\nf -4/1 -3//1 \\\n 3/1/1 4\nl 1 2 4';
    const { triangles, segments } = await readObj(text);
    expect([[...triangles], [...segments]]).toEqual([
      [0, 1, 2, 0, 2, 3],
      [0, 1, 1, 3],
    ]);
  });

  test.each([
    ['v 1 2', 'line 1: a vertex needs x, y and z'],
    ['v 0 0 0\nf 1 1 2\ng end', 'line 2: there is no vertex 2 among 1'],
    ['v 0 0 0\nf 0 1 1', 'line 2: there is no vertex "0"'],
    ['1 2 3', 'starts no statement'],
  ])('%j is refused', async (text, message) => {
    await expect(readObj(text)).rejects.toEqual(refusal(message));
  });
});

describe('layers and models', () => {
  const layer = (...shapes) => ({
    features: shapes.map(([type, coordinates]) => ({
      geometry: { type, coordinates },
      properties: {},
    })),
  });

  test('points keep their ids, repeats too, and lines and rings reuse them', () => {
    const model = modelOf(
      layer(
        ['Polygon', [box(0, 0, 1, 1).slice(0, 4)]],
        [
          'MultiPoint',
          [
            [1, 1],
            [1, 1],
            [5, 5],
          ],
        ],
      ),
    );
    expect([...model.coords]).toEqual([1, 1, 1, 1, 5, 5, 0, 0, 1, 0, 0, 1]);
    expect([...model.segments]).toEqual([3, 4, 4, 0, 0, 5, 5, 3]);
  });

  test('points and segments with heights come back', () => {
    const shapes = layer(
      ['Point', [1, 2, 3]],
      [
        'LineString',
        [
          [0, 0, 1],
          [0, 0, 2],
        ],
      ],
    );
    expect(layerOf(modelOf(shapes))).toEqual(shapes);
  });

  test('a missing height is not made up', () => {
    expect(() => modelOf(layer(['Point', [1, 2, 3]], ['Point', [4, 5]]))).toThrow(
      'feature 1: (4, 5) has no height',
    );
  });
});
