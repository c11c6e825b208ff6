// A sensor and a gateway agree on a key with ECDH, then talk over AES-CCM. Nothing here proves who the peer is: a
// product must also sign its public key, or use ECJPAKE.
import {
  AESCCM_close,
  AESCCM_init,
  AESCCM_oneStepDecrypt,
  AESCCM_oneStepEncrypt,
  AESCCM_OneStepOperation,
  AESCCM_open,
  AESCCM_STATUS_MAC_INVALID,
  AESCCM_STATUS_SUCCESS,
  CONFIG_AESCCM_0,
  CONFIG_ECDH_0,
  CONFIG_SHA2_0,
  CONFIG_TRNG_0,
  createDevice,
  CryptoKey,
  CryptoKeyPlaintext_initBlankKey,
  CryptoKeyPlaintext_initKey,
  ECCParams_NISTP256,
  ECDH_close,
  ECDH_computeSharedSecret,
  ECDH_generatePublicKey,
  ECDH_init,
  ECDH_open,
  ECDH_OperationComputeSharedSecret,
  ECDH_OperationGeneratePublicKey,
  ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER,
  ECDH_STATUS_PRIVATE_KEY_ZERO,
  ECDH_STATUS_SUCCESS,
  SHA2_close,
  SHA2_hashData,
  SHA2_init,
  SHA2_open,
  SHA2_STATUS_SUCCESS,
  TRNG_close,
  TRNG_generateKey,
  TRNG_init,
  TRNG_open,
  TRNG_STATUS_SUCCESS,
} from 'simplelink-ts';
import { hex, type Example, type Print } from './example';

const curve = ECCParams_NISTP256;
/** 0x04, X and Y. */
const POINT_LENGTH = 1 + 2 * curve.length;
/** A packet is a header of its sender and a count, which is also the nonce; the ciphertext; and the MAC. */
const HEADER_LENGTH = 8;
const MAC_LENGTH = 8;

function blankKey(material: Uint8Array): CryptoKey {
  const key = CryptoKey();
  CryptoKeyPlaintext_initBlankKey(key, material, material.length);
  return key;
}

/** The firmware of either end. */
class Link {
  readonly publicKey = new Uint8Array(POINT_LENGTH);
  private readonly privateKey = CryptoKey();
  private readonly sessionKey = CryptoKey();
  private sent = 0;

  /** @param address - Differs between the ends, so that they never use the same nonce. */
  constructor(private readonly address: number) {
    TRNG_init();
    ECDH_init();
    SHA2_init();
    AESCCM_init();
    const trng = TRNG_open(CONFIG_TRNG_0, null);
    const ecdh = ECDH_open(CONFIG_ECDH_0, null);
    if (trng === null || ecdh === null) throw new Error('an open failed');

    let status: number;
    do {
      CryptoKeyPlaintext_initBlankKey(this.privateKey, new Uint8Array(curve.length), curve.length);
      if (TRNG_generateKey(trng, this.privateKey) !== TRNG_STATUS_SUCCESS) throw new Error('TRNG_generateKey failed');
      const keys = { myPrivateKey: this.privateKey, myPublicKey: blankKey(this.publicKey) };
      status = ECDH_generatePublicKey(ecdh, ECDH_OperationGeneratePublicKey({ curve, ...keys }));
    } while (status === ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER || status === ECDH_STATUS_PRIVATE_KEY_ZERO);
    if (status !== ECDH_STATUS_SUCCESS) throw new Error('ECDH_generatePublicKey failed');
    ECDH_close(ecdh);
    TRNG_close(trng);
  }

  /** Takes the first half of the SHA-256 of the shared X as the session key, and returns it for show. */
  pair(peerKey: Uint8Array): Uint8Array {
    const ecdh = ECDH_open(CONFIG_ECDH_0, null);
    const sha2 = SHA2_open(CONFIG_SHA2_0, null);
    if (ecdh === null || sha2 === null) throw new Error('an open failed');

    const theirPublicKey = CryptoKey();
    CryptoKeyPlaintext_initKey(theirPublicKey, peerKey, peerKey.length);
    const point = new Uint8Array(POINT_LENGTH);
    const keys = { myPrivateKey: this.privateKey, theirPublicKey, sharedSecret: blankKey(point) };
    const status = ECDH_computeSharedSecret(ecdh, ECDH_OperationComputeSharedSecret({ curve, ...keys }));
    if (status !== ECDH_STATUS_SUCCESS) throw new Error("the peer's key was rejected");

    const digest = new Uint8Array(32);
    const hashed = SHA2_hashData(sha2, point.subarray(1), curve.length, digest);
    if (hashed !== SHA2_STATUS_SUCCESS) throw new Error('hashing failed');
    CryptoKeyPlaintext_initKey(this.sessionKey, digest, 16);
    SHA2_close(sha2);
    ECDH_close(ecdh);
    return digest.subarray(0, 16);
  }

  seal(text: string): Uint8Array {
    const message = Buffer.from(text);
    const packet = Buffer.alloc(HEADER_LENGTH + message.length + MAC_LENGTH);
    packet.writeUInt32BE(this.address, 0);
    packet.writeUInt32BE(this.sent++, 4);
    const status = this.run(AESCCM_oneStepEncrypt, packet, message, packet.subarray(HEADER_LENGTH, -MAC_LENGTH));
    if (status !== AESCCM_STATUS_SUCCESS) throw new Error('encryption failed');
    return packet;
  }

  /** Null for a packet that has been tampered with. */
  open(packet: Uint8Array): string | null {
    const ciphertext = packet.subarray(HEADER_LENGTH, -MAC_LENGTH);
    const message = Buffer.alloc(ciphertext.length);
    const status = this.run(AESCCM_oneStepDecrypt, packet, ciphertext, message);
    if (status === AESCCM_STATUS_MAC_INVALID) return null;
    if (status !== AESCCM_STATUS_SUCCESS) throw new Error('decryption failed');
    return message.toString();
  }

  private run(step: typeof AESCCM_oneStepEncrypt, packet: Uint8Array, input: Uint8Array, output: Uint8Array): number {
    const ccm = AESCCM_open(CONFIG_AESCCM_0, null);
    if (ccm === null) throw new Error('AESCCM_open failed');
    const operation = AESCCM_OneStepOperation({
      key: this.sessionKey,
      nonce: packet,
      nonceLength: HEADER_LENGTH,
      input,
      output,
      inputLength: input.length,
      mac: packet.subarray(-MAC_LENGTH),
      macLength: MAC_LENGTH,
    });
    const status = step(ccm, operation);
    AESCCM_close(ccm);
    return status;
  }
}

/** Stands in for the radio: hands the gateway a packet, and returns its answer. */
let exchange: (packet: Uint8Array) => Uint8Array | null;

/** Sets up the gateway, on a device of its own. The first packet that it gets is the sensor's public key. */
function wire(_sensor: unknown, print: Print): void {
  const gateway = createDevice({ seed: 2 });
  let link: Link | undefined;
  const receive = (packet: Uint8Array): Uint8Array | null => {
    if (link === undefined) {
      link = new Link(2);
      // The keys are shown so that you can check the packets. Real firmware keeps them to itself.
      print(`gateway key    ${hex(link.pair(packet))}`);
      return link.publicKey;
    }
    const text = link.open(packet);
    print(`gateway reads  ${text ?? 'a forgery, and drops it'}`);
    return text === null ? null : link.seal('heating off');
  };
  exchange = (packet) => gateway.use(() => receive(packet));
}

function mainThread(print: Print): void {
  const link = new Link(1);
  const gatewayKey = exchange(link.publicKey);
  if (gatewayKey === null) throw new Error('the gateway did not answer');
  print(`sensor key     ${hex(link.pair(gatewayKey))}`);

  const packet = link.seal('21.5 degrees');
  print(`sensor sends   ${hex(packet)}`);
  const answer = exchange(packet);
  print(`sensor reads   ${(answer && link.open(answer)) ?? 'nothing'}`);

  exchange(packet.map((byte, index) => (index === HEADER_LENGTH ? byte ^ 1 : byte)));
}

export const pairing: Example = {
  summary: 'Two devices agree on a key with ECDH, then talk over AES-CCM',
  wire,
  mainThread,
  limit: { seconds: 1 },
};
