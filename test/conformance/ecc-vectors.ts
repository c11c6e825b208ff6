// The ECDSA, ECDH, Brainpool and X25519 vectors through the drivers, with ECDH in both byte orders.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import * as sdk from 'simplelink-ts';
import { fromHex } from '../support/fixture';
import { BEHAVIORS } from '../support/crypto';
import * as fixture from '../support/ecc';
import { BIG, bytesOf, EccFixture, join, LITTLE, littleEndian } from '../support/ecc';
import { expectBytes, readVectors, type VectorCase } from './nist-files';
import { CaseSet, type Suite } from './report';

type Curve = sdk.ECCParams_CurveParams;
type Run = (vector: Case, ecc: EccFixture) => void;

const CURVES: Record<string, Curve | undefined> = {
  'P-224': sdk.ECCParams_NISTP224,
  'P-256': sdk.ECCParams_NISTP256,
  'P-384': sdk.ECCParams_NISTP384,
  'P-521': sdk.ECCParams_NISTP521,
  ...Object.fromEntries(fixture.CURVES.map(({ name, curve }) => [name, curve])),
};

/** A case on its curve. NIST drops or adds zeros in front of its numbers at will. */
class Case {
  constructor(
    readonly fields: VectorCase,
    readonly curve: Curve,
  ) {}

  digits(name: string) {
    return this.fields.text(name).replace(/^0+/, '');
  }
  fits(name: string) {
    return this.digits(name).length <= 2 * this.curve.length;
  }
  number(name: string) {
    if (!this.fits(name)) throw new Error(`${name} is too long`);
    return fromHex(this.digits(name).padStart(2 * this.curve.length, '0'));
  }
  point(x: string, y: string) {
    return join([0x04], this.number(x), this.number(y));
  }
  get hash() {
    const algorithm = this.fields.section.replace(/.*SHA-/, 'sha');
    return fixture.fitted(createHash(algorithm).update(this.fields.bytes('Msg')).digest(), this.curve);
  }
}

export function expectStatus(what: string, actual: number, expected = 0) {
  if (actual !== expected) throw new Error(`${what} gave ${actual}, not ${expected}`);
}

function expectPublicKey(ecc: EccFixture, curve: Curve, mine: Uint8Array, expected: Uint8Array) {
  const [big, little] = [fixture.generation(curve, mine), fixture.generation(curve, mine.toReversed(), LITTLE)];
  for (const operation of [big, little]) expectStatus('ECDH_generatePublicKey', ecc.generate(operation));
  expectBytes('the public key', bytesOf(big.myPublicKey), expected);
  expectBytes('the little-endian public key', bytesOf(little.myPublicKey), littleEndian(expected));
}

/** `expected` is the start of the big-endian result, as NIST gives no Y. */
function expectSecret(ecc: EccFixture, curve: Curve, mine: Uint8Array, theirs: Uint8Array, expected: Uint8Array) {
  const big = fixture.agreement(curve, mine, theirs);
  const little = fixture.agreement(curve, mine.toReversed(), littleEndian(theirs), LITTLE);
  for (const operation of [big, little]) expectStatus('ECDH_computeSharedSecret', ecc.agree(operation));
  const whole = expected.length === 2 * curve.length + 1;
  const given = bytesOf(big.sharedSecret).subarray(0, expected.length);
  expectBytes('the secret', given, whole ? fixture.asSecret(Uint8Array.from(expected)) : expected);
  expectBytes('the little-endian secret', bytesOf(little.sharedSecret), littleEndian(bytesOf(big.sharedSecret)));
}

const keyPair: Run = (vector, ecc) => expectPublicKey(ecc, vector.curve, vector.number('d'), vector.point('Qx', 'Qy'));

/** A coordinate that outgrows the curve's length can be passed only in a key of the wrong size. */
const overlongKey: Run = (vector, ecc) => {
  const { curve } = vector;
  const key = new Case(vector.fields, { ...curve, length: curve.length + 1 }).point('Qx', 'Qy');
  const one = fixture.padded(Uint8Array.of(1), curve.length);
  if (!vector.fields.text('Result').includes('range')) throw new Error('an overlong key should be out of range');
  expectStatus('ECDH', ecc.agree(fixture.agreement(curve, one, key)), sdk.ECDH_STATUS_INVALID_KEY_SIZE);
  expectStatus(
    'ECDSA',
    ecc.verify(fixture.verifying(curve, key, one, { r: one, s: one })),
    sdk.ECDSA_STATUS_INVALID_KEY_SIZE,
  );
};

const keyValidation: Run = (vector, ecc) => {
  const { curve } = vector;
  const [key, one] = [vector.point('Qx', 'Qy'), fixture.padded(Uint8Array.of(1), curve.length)];
  const result = vector.fields.text('Result');
  const valid = result.startsWith('P');
  // Not 1, which TI's ECDH driver for the CC27xx cannot take.
  const two = fixture.padded(Uint8Array.of(2), curve.length);
  expectStatus(
    'ECDH',
    ecc.agree(fixture.agreement(curve, two, key)),
    valid ? 0 : sdk.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE,
  );
  // With a good key, verification gets as far as finding that this is not its signature.
  const refusal = result.includes('range')
    ? sdk.ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME
    : sdk.ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE;
  expectStatus(
    'ECDSA',
    ecc.verify(fixture.verifying(curve, key, one, { r: one, s: one })),
    valid ? sdk.ECDSA_STATUS_ERROR : refusal,
  );
};

/** No public call sets the nonce. So verification is held to the vector, and the driver's own signature to that. */
const signatureGeneration: Run = (vector, ecc) => {
  const operation = fixture.signing(vector.curve, vector.number('d'), vector.hash);
  expectStatus('ECDSA_sign', ecc.sign(operation));
  for (const signature of [{ r: vector.number('R'), s: vector.number('S') }, operation]) {
    const check = fixture.verifying(vector.curve, vector.point('Qx', 'Qy'), vector.hash, signature);
    expectStatus('ECDSA_verify', ecc.verify(check));
  }
};

const signatureVerification: Run = (vector, ecc) => {
  const signature = { r: vector.number('R'), s: vector.number('S') };
  const status = ecc.verify(fixture.verifying(vector.curve, vector.point('Qx', 'Qy'), vector.hash, signature));
  expectStatus('ECDSA_verify', status, vector.fields.text('Result').startsWith('P') ? 0 : sdk.ECDSA_STATUS_ERROR);
};

const primitive: Run = (vector, ecc) => {
  const [{ curve }, mine] = [vector, vector.number('dIUT')];
  expectPublicKey(ecc, curve, mine, vector.point('QIUTx', 'QIUTy'));
  expectSecret(ecc, curve, mine, vector.point('QCAVSx', 'QCAVSy'), join([0x04], vector.number('ZIUT')));
};

const brainpool: Run = (vector, ecc) => {
  for (const [me, them] of ['AB', 'BA']) {
    const [{ curve }, mine] = [vector, vector.number(`d${me}`)];
    expectPublicKey(ecc, curve, mine, vector.point(`x_q${me}`, `y_q${me}`));
    expectSecret(ecc, curve, mine, vector.point(`x_q${them}`, `y_q${them}`), vector.point('x_Z', 'y_Z'));
  }
};

const x25519: Run = ({ curve, fields }, ecc) => {
  const [scalar, u, expected] = [fields.bytes('INPUT_SCALAR'), fields.bytes('INPUT_U'), fields.bytes('OUTPUT_U')];
  const bigEndian = (x: Uint8Array) => join([0x04], x.toReversed(), new Uint8Array(32));
  const little = fixture.agreement(curve, scalar, u, LITTLE);
  const big = fixture.agreement(curve, scalar.toReversed(), bigEndian(u), BIG);
  for (const operation of [big, little]) expectStatus('ECDH_computeSharedSecret', ecc.agree(operation));
  expectBytes('the secret', bytesOf(little.sharedSecret), expected);
  expectBytes('the big-endian secret', bytesOf(big.sharedSecret), bigEndian(expected));
};

/** The cases of one file. KeyPair.rsp has a second heading under each curve's, so the curve is found by line. */
function casesOf(root: string, folder: string, file: string) {
  const lines = readFileSync(joinPath(root, 'vectors', folder, file), 'utf8').split('\n');
  return readVectors(root, folder)
    .filter((fields) => fields.file === file && !fields.has('N'))
    .map((fields) => {
      const heading = lines.slice(0, fields.line).findLast((line) => line.startsWith('[P-'));
      const name = fields.has('curve') ? fields.text('curve') : heading?.slice(1, 6);
      const curve = folder === 'x25519' ? sdk.ECCParams_Curve25519 : CURVES[name ?? ''];
      if (curve === undefined) throw new Error(`${fields.title} names no known curve`);
      return new Case(fields, curve);
    });
}

export function runFile(root: string, folder: string, file: string, run: Run) {
  const set = new CaseSet(`${folder}/${file}`);
  for (const [index, vector] of casesOf(root, folder, file).entries()) {
    const { style, returnBehavior } = BEHAVIORS[index % BEHAVIORS.length]!;
    set.check(`${vector.fields.title} (${style})`, () => {
      const ecc = new EccFixture(returnBehavior);
      const overlong = run === keyValidation && !(vector.fits('Qx') && vector.fits('Qy'));
      (overlong ? overlongKey : run)(vector, ecc);
      const expected = overlong ? /^CALL_FAILED .*theirPublicKey has \d+ bytes/ : /^SDK_DIFFERENCE ECDSA.* 66 bytes/;
      const unexpected = ecc.said.find((text) => !expected.test(text));
      if (unexpected) throw new Error(unexpected);
    });
  }
  return set;
}

export const eccVectors: Suite = (root) => [
  runFile(root, 'ecdsa', 'KeyPair.rsp', keyPair),
  runFile(root, 'ecdsa', 'PKV.rsp', keyValidation),
  runFile(root, 'ecdsa', 'SigGen.txt', signatureGeneration),
  runFile(root, 'ecdsa', 'SigVer.rsp', signatureVerification),
  runFile(root, 'ecdh', 'KAS_ECC_CDH_PrimitiveTest.txt', primitive),
  runFile(root, 'brainpool', 'brainpool.txt', brainpool),
  runFile(root, 'x25519', 'rfc7748.txt', x25519),
];
