// Tells the `nonces` check which key each asset of the HSM holds.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { assetIdentities, identityOf, identityOfBlob } from '../../monitors/key-identity';

/** Follows a key through a token that has succeeded. */
export function followToken(opcode: number, params: readonly number[], buffers: readonly Uint8Array[]): void {
  const [[id = 0, source = 0], bytes] = [params, buffers.at(-1) as Uint8Array];
  if (opcode === tokens.OP_ASSET_LOAD) assetIdentities().set(id, identityOf(bytes));
  else if (opcode === tokens.OP_ASSET_COPY) assetIdentities().set(id, identityOf({ asset: source }));
  else if (opcode === tokens.OP_ASSET_WRAP) identityOfBlob(bytes, identityOf({ asset: id }));
  else if (opcode === tokens.OP_ASSET_UNWRAP) assetIdentities().set(id, identityOfBlob(bytes));
  else if (opcode === tokens.OP_ASSET_DELETE) assetIdentities().delete(id);
}
