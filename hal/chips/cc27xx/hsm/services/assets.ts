// The asset store's tokens. Parameter 0 is an asset's id, unless docs/hsm.md says otherwise.
import { deriveKey } from '../../../../crypto/kdf';
import { BLOB_OVERHEAD, BLOB_VERSION, unwrapKey, wrapKey, type Binding } from '../../../../crypto/key-blob';
import { numberFromBigEndian, numberToBigEndian } from '../../../../crypto/key-formats';
import { generateRsaKeyPair } from '../../../../crypto/rsa';
import * as tokens from '../../hw/hsm-tokens';
import { HsmResult } from '../../hw/hsm-tokens';
import { HUK_ASSET, type Asset } from '../assets';
import { HUK_BYTES } from '../otp';
import { TokenFailure, type Request, type Service, type ServiceTable } from '../service';

/** Estimates, in cycles of 96 MHz: 50 µs, 200 µs, 5 ms, and 3 s for 2048 bits. */
const [RANDOM_CYCLES, WRAP_CYCLES, PROVISION_CYCLES, RSA_CYCLES] = [4_800, 19_200, 480_000, 288_000_000];
const RSA_SEED_BYTES = 32;
const [RSA_MIN_BITS, RSA_MAX_BITS] = [1024, 3072];

function random({ hsm }: Request, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  hsm.secrets(bytes);
  return bytes;
}

function boundOf(bytes: Uint8Array): bigint {
  const bound = numberFromBigEndian(bytes);
  if (bound >= 2n) return bound;
  throw new TokenFailure(HsmResult.INVALID_PARAMETER);
}

/** A number from 1 to the bound less 1, by testing candidates (FIPS 186-4, B.4.2). */
function randomBelow(request: Request, boundBytes: Uint8Array): Uint8Array {
  const bound = boundOf(boundBytes);
  const bits = bound.toString(2).length;
  for (;;) {
    const candidate = BigInt.asUintN(bits, numberFromBigEndian(random(request, boundBytes.length)));
    if (candidate <= bound - 2n) return numberToBigEndian(candidate + 1n, boundBytes.length) as Uint8Array;
  }
}

function rsaBits(request: Request): number {
  const bits = request.param(1);
  if (bits % 8 === 0 && bits >= RSA_MIN_BITS && bits <= RSA_MAX_BITS) return bits;
  throw new TokenFailure(HsmResult.INVALID_KEY_SIZE);
}

function hukOf({ hsm }: Request): Uint8Array {
  const huk = hsm.otp.readHuk();
  if (huk === null) throw new TokenFailure(HsmResult.NO_HUK);
  return huk;
}

function bindingOf(request: Request, { policy }: Asset): Binding {
  return { huk: hukOf(request), policy, context: request.buffer(0) };
}

/** The host can never read a derived key. With a bound, 8 more bytes are reduced to a number below it (FIPS 186-4, B.4.1). */
function derive(request: Request, { length }: Asset): Uint8Array {
  const { assets } = request.hsm;
  const [target, source] = [request.param(0), request.param(1)];
  if (assets.isPublic(target)) throw new TokenFailure(HsmResult.ACCESS_ERROR);
  const [mode, secret] =
    source === HUK_ASSET ? (['feedback', hukOf(request)] as const) : (['counter', assets.read(source)] as const);
  const derived = (count: number): Uint8Array => deriveKey(mode, secret, request.buffer(0), request.buffer(1), count);
  if (!request.buffers[2]?.length) return derived(length);
  const bound = boundOf(request.buffer(2, length));
  return numberToBigEndian((numberFromBigEndian(derived(length + 8)) % (bound - 1n)) + 1n, length) as Uint8Array;
}

function unwrap(request: Request, asset: Asset): Uint8Array {
  const blob = request.buffer(1, asset.length + BLOB_OVERHEAD);
  if (blob[0] !== BLOB_VERSION) throw new TokenFailure(HsmResult.INVALID_PARAMETER);
  const key = unwrapKey(bindingOf(request, asset), blob);
  if (key === null) throw new TokenFailure(HsmResult.UNWRAP_ERROR);
  return key;
}

/** A copy is never more public than its source. */
function copy(request: Request): Uint8Array {
  const { assets } = request.hsm;
  const [target, source] = [request.param(0), request.param(1)];
  if (assets.isPublic(target) && !assets.isPublic(source)) throw new TokenFailure(HsmResult.ACCESS_ERROR);
  return Uint8Array.from(assets.read(source));
}

/** A service that fills an empty asset, and gives its length. */
function filling(cycles: Service['cycles'], make: (request: Request, asset: Asset) => Uint8Array): Service {
  return {
    cycles,
    run(request) {
      const [{ assets }, id] = [request.hsm, request.param(0)];
      assets.fill(id, (asset) => make(request, asset));
      return [assets.get(id).length];
    },
  };
}

const instant = (): number => 0;

export const ASSET_SERVICES: ServiceTable = {
  [tokens.OP_ASSET_CREATE]: {
    cycles: instant,
    run: (request) => [request.hsm.assets.create(request.param(0), request.param(1))],
  },
  [tokens.OP_ASSET_LOAD]: filling(instant, (request, { length }) => new Uint8Array(request.buffer(0, length))),
  [tokens.OP_ASSET_GENERATE]: filling(
    () => RANDOM_CYCLES,
    (request, { length }) =>
      request.buffers[0]?.length ? randomBelow(request, request.buffer(0, length)) : random(request, length),
  ),
  [tokens.OP_ASSET_GENERATE_RSA]: filling(
    (request) => RSA_CYCLES * (rsaBits(request) / 2048) ** 4,
    (request) => generateRsaKeyPair(rsaBits(request), random(request, RSA_SEED_BYTES)),
  ),
  [tokens.OP_ASSET_COPY]: filling(instant, copy),
  [tokens.OP_ASSET_DERIVE]: filling(() => WRAP_CYCLES, derive),
  [tokens.OP_ASSET_UNWRAP]: filling(() => WRAP_CYCLES, unwrap),
  [tokens.OP_ASSET_WRAP]: {
    cycles: () => WRAP_CYCLES,
    run(request) {
      const [{ assets }, id] = [request.hsm, request.param(0)];
      const key = assets.read(id);
      request.buffer(1, key.length + BLOB_OVERHEAD).set(wrapKey(bindingOf(request, assets.get(id)), key));
    },
  },
  [tokens.OP_ASSET_DELETE]: { cycles: instant, run: (request) => request.hsm.assets.delete(request.param(0)) },
  [tokens.OP_ASSET_INFO]: {
    cycles: instant,
    run(request) {
      const { length, policy } = request.hsm.assets.get(request.param(0));
      return [length, policy];
    },
  },
  [tokens.OP_ASSET_READ_PUBLIC]: {
    cycles: instant,
    run(request) {
      const [{ assets }, id] = [request.hsm, request.param(0)];
      if (!assets.isPublic(id)) throw new TokenFailure(HsmResult.ACCESS_ERROR);
      request.buffer(0, assets.get(id).length).set(assets.read(id));
    },
  },
  [tokens.OP_ASSET_SEARCH]: {
    cycles: instant,
    run(request) {
      if (request.param(0) === tokens.HUK_ASSET_NUMBER && request.hsm.otp.readHuk()) return [HUK_ASSET, HUK_BYTES];
      throw new TokenFailure(HsmResult.INVALID_ASSET);
    },
  },
  [tokens.OP_PROVISION_HUK]: {
    cycles: ({ hsm }) => (hsm.otp.readHuk() ? 0 : PROVISION_CYCLES),
    run(request) {
      const { otp } = request.hsm;
      if (otp.readHuk()) throw new TokenFailure(HsmResult.ALREADY_PROVISIONED);
      if (!otp.writeHuk(random(request, HUK_BYTES))) throw new TokenFailure(HsmResult.PANIC);
    },
  },
};
