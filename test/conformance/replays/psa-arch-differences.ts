/** The checks of Arm's that do not hold, by reason. Each has the number of the first call that gives another answer. */
const DIFFERENCES: Record<string, Record<string, number>> = {
  'destroying a key ends the operation that uses it, which PSA allows': {
    'c018/1': 7,
    'c018/14': 9,
    'c018/15': 8,
    'c018/17': 8,
    'c018/19': 7,
    'c018/20': 7,
    'c021/1': 10,
    'c021/2': 10,
    'c021/3': 11,
  },
  "TI's value for HKDF-Extract is also that of SP 800-108": { 'c018/12': 4 },
  'needs an algorithm or key type that is not supported': {
    'c019/18': 2,
    'c041/12': 3,
    'c042/15': 3,
    'c052/11': 2,
    'c052/12': 2,
    'c053/14': 3,
    'c053/15': 2,
  },
  'the call has two errors, and gives the status of the other': { 'c019/20': 2, 'c042/9': 3 },
  'needs a rule of PSA Crypto 1.2': { 'c067/7': 7 },
};

export function differenceOf(id: string) {
  for (const [reason, calls] of Object.entries(DIFFERENCES)) {
    if (id in calls) return { reason, call: calls[id]! };
  }
  return undefined;
}
