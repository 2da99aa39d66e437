import { expect, onTestFinished, test, vi } from 'vitest';

test('a rule that throws is named in a note, and the others go on', async () => {
  // The test files share their modules, so the fault is planted in a copy of the engine.
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  const { strayComma } = await import('../../server/src/rules/text/stray-comma');
  vi.spyOn(strayComma, 'check').mockImplementation(() => {
    throw new Error('planted');
  });
  const { check } = await import('../../server/src/library');
  expect(check('(car 1 2)', { dialect: 'scheme' })).toMatchObject([
    { code: 'internal-error', severity: 'information', message: expect.stringMatching(/`stray-comma`.*planted/) },
    { code: 'arity-mismatch' },
  ]);
});
