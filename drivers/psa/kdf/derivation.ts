// An active derivation: its inputs, what their keys allow, and its place in the output.
import type { HsmKey } from '../../cryptoutils/encodings';
import { StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../../keys/attributes';
import { AssetKey } from '../../keys/cc27xx/asset-key';
import { badState, invalid, statusError, unsupported } from '../../keys/errors';
import type { KeyId } from '../../keys/ids';
import type { Key } from '../../keys/key';
import { kindOf } from '../../keys/kinds';
import { locationOf, type RemoteDerivation } from '../../keys/locations';
import { enforce, notPermitted, unsuitable } from '../../keys/policy';
import { withSecret } from '../../keys/secrets';
import { keyStore } from '../../keys/store';
import * as psa from '../../keys/values';
import { vocabulary } from '../../keys/vocabulary';
import { agree } from '../asymmetric/agree';
import { namesHuk, TrustedDerivation } from '../cc27xx/trusted-derivation';
import { bigEndian, joined } from '../symmetric/bytes';
import { specsOf } from './algorithms';
import { checkComplete, checkOrder, INTEGER, ruleFor } from './spec';
import type { Blocks, InputRule, Material, KdfSpec } from './spec';

const { PSA_KEY_USAGE_DERIVE: DERIVE, PSA_KEY_USAGE_VERIFY_DERIVATION: VERIFY } = psa;
const SECRET = psa.PSA_KEY_DERIVATION_INPUT_SECRET;
/** Of all the families that PSA names, supported or not. */
const SMALLEST_CURVE_BITS = 160;
const NOTHING: Uint8Array = new Uint8Array();

const isSecret = (step: number): boolean => step === SECRET || step === psa.PSA_KEY_DERIVATION_INPUT_PASSWORD;

/** An error that leaves the operation active. */
export class RecoverableError extends StatusError {}

export class Derivation implements Material {
  private spec: KdfSpec;
  /** The other algorithm with this value, until the first input has decided. */
  private alternative: KdfSpec | null;
  /** What is left of the capacity; null while it is the algorithm's own. */
  private left: number | null = null;
  private secretIsKey = false;
  private readonly inputs = new Map<number, Uint8Array>();
  /** The inputs whose bytes only the HSM has. */
  private readonly assets = new Map<number, AssetKey>();
  private readonly secrets: Uint8Array[] = [];
  private readonly keys = new Map<Key, () => void>();
  /** Set if the secret is in a secure element, which then does the work. */
  private remote: RemoteDerivation | null = null;
  /** Set if the secret is the HUK or the TKDK, whose derivations the HSM runs. */
  private trusted: TrustedDerivation | null = null;
  private started = false;
  private blocks: Blocks | null = null;
  private block = NOTHING;
  private offset = 0;

  constructor(readonly alg: number) {
    ({ spec: this.spec, alternative: this.alternative } = specsOf(alg));
  }

  get capacity(): number {
    return this.left ?? (this.alternative ?? this.spec).capacity;
  }

  has(step: number): boolean {
    return this.inputs.has(step);
  }

  get(step: number): Uint8Array {
    return this.inputs.get(step) ?? NOTHING;
  }

  macKey(step: number): HsmKey {
    return this.assets.get(step)?.operand ?? this.get(step);
  }

  keep(secret: Uint8Array): Uint8Array {
    this.secrets.push(secret);
    return secret;
  }

  requireKeys(): void {
    for (const key of this.keys.keys()) key.requireAlive();
  }

  limit(capacity: number): void {
    if (this.started && this.spec.bindsCapacity) {
      throw badState("this algorithm's capacity is fixed once its output has begun");
    }
    if (capacity > this.capacity) {
      throw new RecoverableError(psa.PSA_ERROR_INVALID_ARGUMENT, `the capacity is ${this.capacity}, and cannot grow`);
    }
    this.left = capacity;
  }

  inputBytes(step: number, data: Uint8Array): void {
    if (this.alternative && step === SECRET) {
      const reason = 'HKDF-Extract takes its salt first, and SP 800-108, which shares its value, takes a key as secret';
      throw badState(reason);
    }
    this.take(this.acceptInput(step, psa.PSA_KEY_TYPE_NONE), data);
  }

  inputInteger(step: number, value: bigint): void {
    this.take(this.acceptInput(step, INTEGER), bigEndian(value, 8));
  }

  inputKey(step: number, id: KeyId): void {
    const key = namesHuk(id) ? null : keyStore().get(id);
    if (key === null || (key instanceof AssetKey && key.trusted)) {
      this.inputTrusted(step, key);
      return;
    }
    enforce(key.attributes, key.attributes.usage & VERIFY || DERIVE, this.alg);
    const rule = this.acceptInput(step, key.attributes.type, key);
    if (rule.keysMac && key instanceof AssetKey) this.takeAsset(rule, key);
    else if (!this.delegate(step, key)) this.take(rule, key.material);
    this.hold(step, key);
  }

  /** @param tkdk - Null for the HUK. */
  private inputTrusted(step: number, tkdk: AssetKey | null): void {
    if (step !== SECRET) throw unsupported('the HUK and the TKDK can only be PSA_KEY_DERIVATION_INPUT_SECRET');
    const trusted = new TrustedDerivation(tkdk, this.alg);
    if (tkdk) enforce(tkdk.attributes, tkdk.attributes.usage & VERIFY || DERIVE, this.alg);
    this.acceptInput(step, tkdk?.attributes.type ?? psa.PSA_KEY_TYPE_AES, tkdk);
    if (!this.spec.bindsCapacity) throw badState('PSA_KEY_ID_HSM_TKDK must be the first input');
    this.trusted = trusted;
    this.inputs.set(step, NOTHING);
    this.secretIsKey = true;
    if (tkdk) this.hold(step, tkdk);
  }

  inputAgreement(step: number, id: KeyId, peerKey: Uint8Array): void {
    if (!psa.PSA_ALG_IS_KEY_AGREEMENT(this.alg)) {
      throw invalid('the algorithm has no key agreement. Set the operation up with PSA_ALG_KEY_AGREEMENT');
    }
    const key = keyStore().use(id, DERIVE, this.alg);
    if (!psa.PSA_KEY_TYPE_IS_KEY_PAIR(key.attributes.type))
      throw unsuitable(key.attributes, 'a key agreement needs a key pair');
    const rule = this.acceptInput(step, psa.PSA_KEY_TYPE_DERIVE);
    if (this.delegate(step, key)) this.remote?.input(step, peerKey);
    else this.take(rule, this.keep(agree(key, psa.PSA_ALG_KEY_AGREEMENT_GET_BASE(this.alg), peerKey)));
    this.hold(step, key);
  }

  /** The next bytes of the output, for a purpose that needs `usage` of every input key. */
  read(length: number, usage: number): Uint8Array {
    if (this.trusted) throw this.trusted.noBytes();
    this.prepare(length, usage);
    if (this.remote) return length === 0 ? NOTHING : this.finish(this.remote).read(length);
    this.spec.checkRead?.(length, this);
    const output = new Uint8Array(length);
    this.blocks ??= this.spec.blocks(this);
    for (let filled = 0; filled < length;) {
      if (this.offset === this.block.length) {
        const next = this.blocks.next().value as Uint8Array;
        this.block.fill(0);
        [this.block, this.offset] = [next, 0];
      }
      const piece = this.block.subarray(this.offset, this.offset + length - filled);
      output.set(piece, filled);
      filled += piece.length;
      this.offset += piece.length;
    }
    this.left = this.capacity - length;
    return output;
  }

  createKey(attributes: Readonly<psa_key_attributes_t>): KeyId {
    const { type, bits, lifetime } = attributes;
    if (bits === 0) throw invalid(`the size is 0${vocabulary().setBitsHint}`);
    if (!this.secretIsKey) {
      const reason = 'a key can be derived only from a key. Give the secret with psa_key_derivation_input_key';
      throw statusError(psa.PSA_ERROR_NOT_PERMITTED, reason);
    }
    if (psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type)) throw invalid('a public key cannot be derived alone. Derive a key pair');
    if (psa.PSA_KEY_TYPE_IS_ECC(type) && bits < SMALLEST_CURVE_BITS) throw invalid(`no curve has ${bits} bits`);
    this.trusted?.checkTarget(attributes);
    keyStore().checkCreatable(attributes);
    if (this.trusted) {
      const length = Math.ceil(bits / 8);
      this.prepare(length, DERIVE);
      const id = this.trusted.createKey(attributes);
      this.left = this.capacity - length;
      return id;
    }
    if (this.remote?.location === locationOf(lifetime)) {
      this.prepare(Math.ceil(bits / 8), DERIVE);
      return keyStore().create(attributes, this.finish(this.remote).asKey());
    }
    const data = kindOf(type).derive(bits, (length) => this.read(length, DERIVE));
    return withSecret(data, () => keyStore().create(attributes, { kind: 'derive', data }));
  }

  dispose(): void {
    this.wipe();
    for (const release of this.keys.values()) release();
  }

  private readonly wipe = (): void => {
    for (const secret of [...this.inputs.values(), ...this.secrets, this.block]) secret.fill(0);
    this.remote?.dispose();
  };

  /** The rule of an input that is due now. */
  private acceptInput(step: number, source: number, key: Key | null = null): InputRule {
    if (this.alternative && step === SECRET) this.spec = this.alternative;
    this.alternative = null;
    // A capacity that was set for SP 800-108 may be more than HKDF-Extract has.
    if (this.left !== null) this.left = Math.min(this.left, this.spec.capacity);
    const rule = ruleFor(this.spec, step, source, key);
    if (this.started) throw badState('no input can follow an output');
    checkOrder(this.spec, rule, this);
    return rule;
  }

  private take({ step, check }: InputRule, data: Uint8Array): void {
    check?.(data);
    (this.remote ?? this.trusted)?.input(step, data);
    const earlier = this.get(step);
    this.inputs.set(step, joined(earlier, data));
    earlier.fill(0);
  }

  private takeAsset({ step, check }: InputRule, key: AssetKey): void {
    check?.(new Uint8Array(key.length));
    this.inputs.set(step, NOTHING);
    this.assets.set(step, key);
  }

  /** If a key is the secret and is in an element, starts the derivation there with the inputs so far. */
  private delegate(step: number, key: Key): boolean {
    if (key.location === null || !isSecret(step)) return false;
    this.remote = key.location.beginDerivation(key, this.alg);
    for (const [earlier, data] of this.inputs) this.remote.input(earlier, data);
    this.inputs.set(step, NOTHING);
    return true;
  }

  private hold(step: number, key: Key): void {
    if (!this.keys.has(key)) this.keys.set(key, key.hold(this.wipe));
    this.secretIsKey ||= isSecret(step);
  }

  /** Checks that this much output may be taken. Asking for too much uses up the capacity. */
  private prepare(length: number, usage: number): void {
    checkComplete(this.spec, this);
    for (const { attributes } of this.keys.keys()) {
      if (!(attributes.usage & usage)) throw notPermitted(attributes, usage, null);
    }
    const usedUp = this.remote !== null && this.started && this.capacity === 0;
    this.started = true;
    if (length <= this.capacity && this.capacity > 0) return;
    this.left = 0;
    throw new RecoverableError(
      psa.PSA_ERROR_INSUFFICIENT_DATA,
      usedUp ? 'a secure element gives one output. Read it whole' : null,
    );
  }

  /** An element's output is its final step, so nothing is left after it. */
  private finish(remote: RemoteDerivation): RemoteDerivation {
    this.left = 0;
    return remote;
  }
}
