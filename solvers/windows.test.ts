import { expect, test } from 'vitest';
import { endsWindow } from './windows.ts';

const steps = Array.from({ length: 700 }, (_, n) => n + 1);
const ends = (pass) => steps.filter((step) => endsWindow(step, pass, 35));

test('windows have the length that was asked for', () => {
  for (const pass of [0, 1, 7]) {
    const [first, ...rest] = ends(pass);
    expect(rest).toEqual(rest.map((_, n) => first + 35 * (n + 1)));
    expect(rest).toHaveLength(19);
  }
});

test('no step follows a rest, with its cold caches, in two of ten passes', () => {
  const all = Array.from({ length: 10 }, (_, pass) => ends(pass)).flat();
  expect(new Set(all).size).toBe(all.length);
});
