import { expect, test } from 'vitest';
import { catalogOf } from '../../server/src/catalog/catalog';
import { NameCache } from '../../server/src/catalog/name-cache';

test('a cache of names does not grow with all that is ever typed, and has the latest', () => {
  const cache = new NameCache<number>();
  for (let serial = 0; serial < 35_000; serial++) cache.set(`typed-${serial}`, serial);
  expect(cache.size).toBeLessThanOrEqual(10_000);
  expect(cache.get('typed-34999')).toBe(34_999);
});

test('a built-in stays the same object, however many other names are asked for', () => {
  const catalog = catalogOf('emacs');
  const [car] = catalog.find('car');
  for (let serial = 0; serial < 11_000; serial++) catalog.find(`typed-${serial}`);
  expect(car.name).toBe('car');
  expect(catalog.find('car')[0]).toBe(car);
});
