import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { codesOf } from '../../support/fixture';
import { beginMac, importKey, OK, restart, SIGNER, start } from './fixture';

test('each handle may be closed once, and one close more is explained', () => {
  const device = start();
  importKey({ id: 1 });
  restart(device);
  const handle = ref(0);
  expect([psa.psa_open_key(1, handle), psa.psa_open_key(1, handle)]).toEqual([OK, OK]);
  expect([psa.psa_close_key(1), psa.psa_close_key(1), codesOf(device)]).toEqual([OK, OK, []]);
  expect([psa.psa_close_key(1), codesOf(device)]).toEqual([OK, ['SDK_DIFFERENCE']]);
});

test('mbedtls_psa_get_stats counts the keys in RAM', () => {
  start({ volatileSlots: 5 });
  beginMac(importKey(SIGNER));
  for (const id of [0, 7, 3, 9]) importKey({ id });
  psa.psa_purge_key(9);
  psa.psa_allocate_key(ref(0));
  const stats = psa.mbedtls_psa_stats_t();
  psa.mbedtls_psa_get_stats(stats);
  const counts = { volatile_slots: 2, persistent_slots: 2, half_filled_slots: 1, empty_slots: 2, locked_slots: 1 };
  expect(stats).toEqual(psa.mbedtls_psa_stats_t({ ...counts, max_open_internal_key_id: 7 }));
});
