// Compares each macro call with the value that a C compiler gives it.
import { equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CaseSet, type Suite } from '../report';
import { evaluate } from './expressions';

export const psaMacros: Suite = (root) => {
  const path = join(root, 'reference', 'psa-macro-values.json');
  const cases = JSON.parse(readFileSync(path, 'utf8')) as {
    call: string;
    value: number;
    value_all_algorithms?: number;
  }[];
  const set = new CaseSet('psa macro values');
  for (const { call, value, value_all_algorithms: forAll } of cases)
    set.check(call, () => equal(evaluate(call), forAll ?? value));
  return [set];
};
