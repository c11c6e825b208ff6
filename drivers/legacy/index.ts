/**
 * The older generations whose names clash with the current ones: the beta SHA2 and TRNG drivers, and PSA Crypto 1.0
 * beta 2. The other names that their programs need are passed on, so that they can import from here alone.
 * @module simplelink-ts/legacy
 */
import '../link';

export * from './ECDH';
export * from './psa/aead';
export * from './psa/asymmetric';
export * from './psa/cipher';
export * from './psa/generators';
export * from './psa/hash';
export * from './psa/keys';
export * from './psa/mac';
export * from './psa/slots';
export * from './psa/values';
export * from './SHA2';
export * from './TRNG';

export { createDevice, ref, SimulatorError, type Device, type DeviceOptions, type Ref } from '../../hal/index';
export {
  Board_init,
  Board_initGeneral,
  CONFIG_ECDH_0,
  CONFIG_ECDH_1,
  CONFIG_SHA2_0,
  CONFIG_SHA2_1,
  CONFIG_TRNG_0,
  CONFIG_TRNG_1,
  type Board,
} from '../Board';
export * from '../cryptoutils/CryptoKey';
export * from '../cryptoutils/CryptoKeyPlaintext';
export * from '../cryptoutils/ecc/ECCParams';
export * from '../kernel/SemaphoreP';
export * from '../kernel/sleep';
export * from '../NoRTOS';
