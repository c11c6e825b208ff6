// Derivations from the HUK and the TKDK. One token makes each key, and neither secret nor key leaves the HSM.
import { machine } from '../../../hal/core/current';
import type { StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../../keys/attributes';
import { caller, differsOnBoard } from '../../keys/call';
import { AssetKey, isResident } from '../../keys/cc27xx/asset-key';
import { withDerived } from '../../keys/cc27xx/asset-making';
import { badState, invalid, unsupported } from '../../keys/errors';
import type { KeyId } from '../../keys/ids';
import { hasHsm } from '../../keys/locations';
import { algorithmName } from '../../keys/names';
import { keyStore } from '../../keys/store';
import * as psa from '../../keys/values';
import { bigEndian, joined } from '../symmetric/bytes';

type Attributes = Readonly<psa_key_attributes_t>;

/** TI's `PSA_KDF_LABEL_MIN_SIZE` and `PSA_KDF_LABEL_MAX_SIZE`. */
const [MIN_LABEL_BYTES, MAX_LABEL_BYTES] = [53, 204];
/** What TI's library adds to the label in place of a context. */
const CONTEXT_ZEROS = 13;
const TKDK_ALGORITHM = psa.PSA_ALG_SP800_108_COUNTER_HMAC(psa.PSA_ALG_SHA_256);

/** As in TI's library, every owner has the HUK. A stored key with its id hides it. */
export const namesHuk = (id: KeyId): boolean =>
  id.key_id === psa.PSA_KEY_ID_HSM_HUK && hasHsm() && keyStore().find(id) === null;

export class TrustedDerivation {
  private readonly name: string;
  private label: Uint8Array = new Uint8Array();
  /** The kinds of key that it has made. */
  private readonly made = new Set<string>();

  /** @param tkdk - Null for the HUK. */
  constructor(
    private readonly tkdk: AssetKey | null,
    alg: number,
  ) {
    this.name = tkdk ? 'PSA_KEY_ID_HSM_TKDK' : 'PSA_KEY_ID_HSM_HUK';
    if (alg === (tkdk ? TKDK_ALGORITHM : psa.PSA_ALG_SP800_108_COUNTER_CMAC)) return;
    const needed = tkdk ? 'PSA_ALG_SP800_108_COUNTER_HMAC(PSA_ALG_SHA_256)' : 'PSA_ALG_SP800_108_COUNTER_CMAC';
    throw invalid(`${this.name} derives only with ${needed}, not ${algorithmName(alg)}`);
  }

  /** Takes the label, or the context, whose bytes are ignored as they are on the board. */
  input(step: number, data: Uint8Array): void {
    if (data.length === 0) throw invalid(`an input for ${this.name} cannot be empty`);
    if (step === psa.PSA_KEY_DERIVATION_INPUT_CONTEXT) {
      if (this.label.length === 0) throw badState('PSA_KEY_DERIVATION_INPUT_CONTEXT must come after the label');
      this.label = joined(this.label, new Uint8Array(CONTEXT_ZEROS));
    } else if (data.length <= MAX_LABEL_BYTES) this.label = Uint8Array.from(data);
    else throw invalid(`the label has ${data.length} bytes, and the HSM takes ${MAX_LABEL_BYTES} at most`);
  }

  /** For any output but a key. */
  noBytes(): StatusError {
    return unsupported(`what is derived from ${this.name} never leaves the HSM. Use psa_key_derivation_output_key`);
  }

  checkTarget({ type, lifetime, id }: Attributes): void {
    if (type === psa.PSA_KEY_TYPE_NONE) throw invalid('no key type has been set');
    if (!isResident(lifetime)) {
      throw invalid(
        `a key from ${this.name} needs a lifetime of PSA_KEY_PERSISTENCE_HSM_ASSET_STORE in PSA_KEY_LOCATION_HSM_ASSET_STORE`,
      );
    }
    if (this.tkdk ? id < psa.PSA_KEY_ID_HSM_TKDK : id === psa.PSA_KEY_ID_HSM_TKDK) return;
    throw invalid(`a key from ${this.name} needs ${this.tkdk ? 'an id below' : 'the id'} PSA_KEY_ID_HSM_TKDK`);
  }

  createKey(attributes: Attributes): KeyId {
    const { type, alg, bits } = attributes;
    // TI's HSM mixes in the asset's policy, so keys for different purposes differ.
    const context = joined(bigEndian(type, 2), bigEndian(alg, 4));
    const asset = withDerived(attributes, this.tkdk, this.label, context);
    const id = keyStore().create(attributes, { kind: 'asset', asset });
    const key = keyStore().get(id);
    if (key instanceof AssetKey) key.trusted = this.tkdk === null;
    this.warn(`${type} ${alg} ${bits}`);
    return id;
  }

  private warn(kind: string): void {
    if (this.label.length < MIN_LABEL_BYTES) {
      differsOnBoard(`TI's HSM needs a label of at least ${MIN_LABEL_BYTES} bytes. Give a longer one`);
    }
    if (this.made.has(kind)) {
      machine().diagnose(
        'HARDWARE_MISUSE',
        `${caller()}: this key is the same as an earlier one, as the HSM starts again for each key from ${this.name}. ` +
          'Set up a new derivation with another label.',
      );
    }
    this.made.add(kind);
  }
}
