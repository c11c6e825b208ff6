// A build server signs a firmware image with node:crypto. The boot loader checks it with SHA2 and ECDSA.
import { generateKeyPairSync, sign } from 'node:crypto';
import {
  CONFIG_ECDSA_0,
  CONFIG_SHA2_0,
  CryptoKey,
  CryptoKeyPlaintext_initKey,
  ECCParams_NISTP256,
  ECDSA_close,
  ECDSA_init,
  ECDSA_open,
  ECDSA_OperationVerify,
  ECDSA_STATUS_SUCCESS,
  ECDSA_TYPE_SEC_P_256_R1,
  ECDSA_verify,
  publicKeyFromKeyObject,
  SHA2_addData,
  SHA2_close,
  SHA2_DIGEST_LENGTH_BYTES_256,
  SHA2_finalize,
  SHA2_init,
  SHA2_open,
  SHA2_STATUS_SUCCESS,
  signatureFromDer,
} from 'simplelink-ts';
import type { Example, Print } from './example';

// The CC2652R's driver reads the first, and the CC27xx's the second.
const curve = ECCParams_NISTP256;
const curveType = ECDSA_TYPE_SEC_P_256_R1;
const PAGE_SIZE = 8192;

interface Release {
  readonly image: Uint8Array;
  readonly r: Uint8Array;
  readonly s: Uint8Array;
}

/** The server. It signs in DER, where TI's driver takes the two numbers apart. */
function publish(): { vendorKey: Uint8Array; release: Release } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const image = Uint8Array.from({ length: 100_000 }, (_, index) => index % 251);
  const signature = signatureFromDer(curve, sign('sha256', image, privateKey));
  return { vendorKey: publicKeyFromKeyObject(curve, publicKey), release: { image, ...signature } };
}

function hashImage(image: Uint8Array): Uint8Array {
  const sha2 = SHA2_open(CONFIG_SHA2_0, null);
  if (sha2 === null) throw new Error('SHA2_open failed');

  for (let offset = 0; offset < image.length; offset += PAGE_SIZE) {
    const page = image.subarray(offset, offset + PAGE_SIZE);
    if (SHA2_addData(sha2, page, page.length) !== SHA2_STATUS_SUCCESS) throw new Error('hashing failed');
  }
  const digest = new Uint8Array(SHA2_DIGEST_LENGTH_BYTES_256);
  if (SHA2_finalize(sha2, digest) !== SHA2_STATUS_SUCCESS) throw new Error('hashing failed');
  SHA2_close(sha2);
  return digest;
}

/** The boot loader. */
function isGenuine(vendorKey: Uint8Array, { image, r, s }: Release): boolean {
  const ecdsa = ECDSA_open(CONFIG_ECDSA_0, null);
  if (ecdsa === null) throw new Error('ECDSA_open failed');

  const theirPublicKey = CryptoKey();
  CryptoKeyPlaintext_initKey(theirPublicKey, vendorKey, vendorKey.length);
  const hash = hashImage(image);
  const status = ECDSA_verify(ecdsa, ECDSA_OperationVerify({ curve, curveType, theirPublicKey, hash, r, s }));
  ECDSA_close(ecdsa);
  return status === ECDSA_STATUS_SUCCESS;
}

function mainThread(print: Print): void {
  SHA2_init();
  ECDSA_init();
  const { vendorKey, release } = publish();
  const candidates: [string, Release][] = [
    ['the release', release],
    ['one byte changed', { ...release, image: release.image.map((byte, index) => (index === 5000 ? ~byte : byte)) }],
    ["another vendor's release", publish().release],
  ];
  for (const [name, candidate] of candidates)
    print(`${name}: ${isGenuine(vendorKey, candidate) ? 'boots' : 'rejected'}`);
}

export const signedImage: Example = {
  summary: 'Checks a firmware image that node:crypto signed',
  mainThread,
  limit: { seconds: 2 },
};
