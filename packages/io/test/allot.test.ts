import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAllot, writeAllot } from '../src/allot.js';
import { SAVED } from './sample-files.js';
import { anyModel, refusal } from './samples.js';

test('every bit comes back, wherever the bytes lie in memory', () => {
  fc.assert(
    fc.property(anyModel(['triangles'], ['z']), fc.nat(7), (model, shift) => {
      const saved = {
        ...SAVED,
        z: undefined,
        ...model,
        halfedges: Int32Array.from(model.triangles, (id) => -id),
        constraints: new Uint32Array(0),
        zones: [],
      };
      expect(
        readAllot(Buffer.concat([Buffer.alloc(shift), writeAllot(saved)]).subarray(shift)),
      ).toEqual(saved);
    }),
  );
  expect(readAllot(writeAllot(SAVED))).toStrictEqual(SAVED);
});

test('the file is laid out as its page says', () => {
  const bytes = Buffer.from(writeAllot(SAVED));
  expect([
    bytes.toString('latin1', 0, 8),
    bytes.readUInt32LE(8),
    bytes.readBigUInt64LE(16),
  ]).toEqual(['\x89ALLOT\r\n', 1, BigInt(bytes.length)]);
  expect(bytes.readUInt32LE(bytes.length - 4)).toBe(crc32(bytes.subarray(0, -4)));
  const end = 24 + bytes.readUInt32LE(12);
  const { arrays, mesh } = JSON.parse(bytes.toString('utf8', 24, end));
  expect([mesh.coords, arrays[0]]).toEqual([{ $array: 0 }, { type: 'f64', length: 8 }]);
  expect(bytes.readDoubleLE(8 * Math.ceil(end / 8))).toBe(500000.1);
});

test('a change to any byte, and any shorter length, is noticed', () => {
  const bytes = writeAllot(SAVED);
  bytes.forEach((byte, at) => {
    expect(() => readAllot(bytes.with(at, byte ^ (1 << (at % 8))))).toThrow(refusal(''));
    expect(() => readAllot(bytes.subarray(0, at))).toThrow(
      refusal(at < 8 ? 'not Allot' : 'cut short'),
    );
  });
  expect(() => readAllot(bytes.with(8, 2))).toThrow('version 2 of the format');
});

test('what could not be read is not written', () => {
  expect(() => writeAllot({ ...SAVED, resolved: undefined })).toThrow('Int32Array for resolved');
  expect(() => writeAllot({ ...SAVED, zones: [{ triangles: Uint32Array.of(2) }] })).toThrow(
    'names 2, but there are 2',
  );
});
