// A fixture for the EDDSA driver, shared by the tests and the conformance suite.
import * as sdk from 'simplelink-ts';
import { PKA_RAM_BASE, PKA_RAM_TOT_BYTE_SIZE } from 'simplelink-ts/driverlib';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, cryptoDevice, keyOf } from '../../support/crypto';

export function blankKey(length: number) {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(length), length);
  return key;
}

export const bytesOf = (key: sdk.CryptoKey | null) => key!.u.plaintext.keyMaterial!;

/** The HSM has no RAM that firmware could read. */
export function pkaRamIsBlank() {
  if (ON_CC27XX) return true;
  const words = Array.from({ length: PKA_RAM_TOT_BYTE_SIZE / 4 }, (_, word) => sdk.readReg(PKA_RAM_BASE + 4 * word));
  return words.every((word) => word === 0);
}

/** A fresh device, and a way to learn an operation's final status under any return behaviour. */
export class Fixture {
  readonly device = cryptoDevice();
  /** What the callback has been given. */
  readonly statuses: number[] = [];
  readonly params;

  constructor(returnBehavior: sdk.AES_ReturnBehavior, timeout: number) {
    const callbackFxn = (_: unknown, status: number) => void this.statuses.push(status);
    this.params = { returnBehavior, timeout, callbackFxn };
  }

  /** Throws unless there is one callback for a call that started an operation, and otherwise none. */
  outcome(call: () => number) {
    const status = this.device.use(call);
    const owed = status === 0 && this.params.returnBehavior === CALLBACK ? 1 : 0;
    if (owed) this.device.runUntil(() => this.statuses.length > 0, { seconds: 60 });
    if (this.statuses.length !== owed) throw new Error(`the callback was given [${this.statuses.join()}]`);
    return this.statuses.pop() ?? status;
  }

  get messages() {
    return this.device.diagnostics.map(({ message }) => message);
  }
}

const curve = sdk.ECCParams_Ed25519;
const withMessage = (message: Uint8Array) => ({ preHashedMessage: message, preHashedMessageLength: message.length });

export const generation = (privateKey: Uint8Array) =>
  sdk.EDDSA_OperationGeneratePublicKey({ curve, myPrivateKey: keyOf(privateKey), myPublicKey: blankKey(32) });

export function signing(privateKey: Uint8Array, publicKey: Uint8Array, message: Uint8Array) {
  const keys = { myPrivateKey: keyOf(privateKey), myPublicKey: keyOf(publicKey) };
  return sdk.EDDSA_OperationSign({
    curve,
    ...keys,
    ...withMessage(message),
    R: new Uint8Array(32),
    S: new Uint8Array(32),
  });
}

export const signatureOf = ({ R, S }: sdk.EDDSA_OperationSign) => Uint8Array.of(...R!, ...S!);

export function verification(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) {
  const halves = { R: signature.subarray(0, 32), S: signature.subarray(32) };
  return sdk.EDDSA_OperationVerify({ curve, theirPublicKey: keyOf(publicKey), ...withMessage(message), ...halves });
}

export class Signer extends Fixture {
  readonly handle;

  constructor(returnBehavior: sdk.AES_ReturnBehavior = BLOCKING, timeout = sdk.SemaphoreP_WAIT_FOREVER) {
    super(returnBehavior, timeout);
    sdk.EDDSA_init();
    this.handle = sdk.EDDSA_open(sdk.CONFIG_EDDSA_0, sdk.EDDSA_Params(this.params))!;
  }

  generate(operation: sdk.EDDSA_OperationGeneratePublicKey) {
    return this.outcome(() => sdk.EDDSA_generatePublicKey(this.handle, operation));
  }

  sign(operation: sdk.EDDSA_OperationSign) {
    return this.outcome(() => sdk.EDDSA_sign(this.handle, operation));
  }

  verify(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) {
    return this.outcome(() => sdk.EDDSA_verify(this.handle, verification(publicKey, message, signature)));
  }
}
