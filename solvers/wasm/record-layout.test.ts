import { expect, test } from 'vitest';
import { RecordLayout } from './record-layout.ts';

test('fields are aligned and padded as those of a C struct', () => {
  // struct { uint16_t a; uint32_t b; uint16_t c; double d[3]; __m128d e; uint32_t f; }
  const record = new RecordLayout('struct');
  const offsets = [
    record.u16(),
    record.u32(),
    record.u16(),
    record.f64(3),
    record.v128(),
    record.u32(),
  ];
  expect(offsets).toEqual([0, 4, 8, 16, 48, 64]);
  expect(record.end(16)).toBe(80);
});

test('a record that extends another starts after its fields, and leaves it as it was', () => {
  const node = new RecordLayout('node');
  node.f64(3);
  expect(new RecordLayout('particle', node).f64()).toBe(24);
  expect(node.end()).toBe(24);
});

test('a field between the two of a SIMD pair is an error that names both', () => {
  const record = new RecordLayout('point');
  const [SXX, NEW, SYY] = [record.f64(), record.f64(), record.f64()];
  record.requireFirst({ SXX, NEW, SYY }, 'they are a vector');
  expect(() => record.requireAdjacent({ SXX, SYY }, 'they are a SIMD pair')).toThrow(
    'In the layout of the point, SYY must directly follow SXX, because they are a SIMD pair.',
  );
  expect(() => record.requireFirst({ NEW }, 'searches read it')).toThrow('NEW must be the first');
});

test('a field after the end of its record is an error', () => {
  const record = new RecordLayout('point');
  record.f64();
  record.end();
  expect(() => record.f64()).toThrow('before the call of end()');
});

test('an integer among the fields that a halo sends is an error', () => {
  const record = new RecordLayout('node');
  record.u32();
  const first = record.f64(3);
  expect(record.haloBytesFrom(first)).toBe(24);
  record.u32();
  expect(() => record.haloBytesFrom(first)).toThrow('must all be f64');
});
