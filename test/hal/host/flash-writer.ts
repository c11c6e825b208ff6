// Run as a child process: sets one record after another in a flash file, and says when each call has returned.
import { writeSync } from 'node:fs';
import { createDevice } from 'simplelink-ts';
import { PSA_SUCCESS } from 'simplelink-ts/psa';
import { dataOf, set } from '../../drivers/storage/records';

const [path, last] = process.argv.slice(2);
createDevice({ flash: path! });
const parent = process.ppid;
for (let turn = 0; process.ppid === parent; turn++) {
  if (set(1 + (turn % 4), dataOf(turn, 3000)) !== PSA_SUCCESS) process.exit(1);
  if (turn === Number(last)) process.kill(process.pid, 'SIGKILL');
  writeSync(1, `${turn}\n`);
}
