// Files that real analysers and simulators wrote, against the figures of an independent reader.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readEdges, type Edge, type RecordingOptions } from 'simplelink-ts';
import { CaseSet, type Suite } from './report';

interface Entry {
  file: string;
  options: RecordingOptions;
  /** The count includes the level at time zero. The times are in seconds. */
  expected: { channel: string; count: number; firstLevel: number; firstChange: number | null; last: number }[];
}

/** The reference was worked out in exact fractions, so only the last digits of a double may differ. */
function assertTime(edge: Edge | undefined, expected: number, title: string) {
  const { seconds } = edge?.at as { seconds: number };
  assert.ok(Math.abs(seconds - expected) <= expected * 1e-14, `${title} is at ${seconds} s, not ${expected} s`);
}

export const recordings: Suite = (root) => {
  const folder = join(root, 'recordings');
  const { files } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) as { files: Entry[] };
  const set = new CaseSet('recordings');
  for (const { file, options, expected } of files) {
    set.check(file, () => {
      assert.ok(expected.length > 0, 'no channel is listed');
      for (const { channel, count, firstLevel, firstChange, last } of expected) {
        const edges = readEdges(join(folder, file), { ...options, channel });
        assert.equal(edges.length, count, `${channel} has ${edges.length} levels, not ${count}`);
        const alternate = edges.every(({ level }, index) => level === (firstLevel + index) % 2);
        assert.ok(alternate, `the levels of ${channel} do not alternate from ${firstLevel}`);
        assertTime(edges[0], 0, `the first level of ${channel}`);
        if (firstChange !== null) assertTime(edges[1], firstChange, `the first change of ${channel}`);
        assertTime(edges.at(-1), last, `the last change of ${channel}`);
      }
    });
  }
  return [set];
};
