import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource } from './support.mjs';

const { listedAs } = await importSource('web/site/wording.ts');

test('a list names its first few, and counts all the rest', () => {
  const rows = (length) => listedAs([...Array(length).keys()], (row) => `R${row}`);
  assert.equal(rows(5), 'R0, R1, R2, R3 and R4');
  assert.equal(rows(1500), 'R0, R1, R2, R3 and 1,496 more');
});
