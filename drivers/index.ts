/**
 * TI's drivers, the kernel calls under them, and the default board.
 * @module simplelink-ts/drivers
 */
import './link';

export * from './AESCBC';
export * from './AESCCM';
export * from './AESCMAC';
export * from './AESCommon';
export * from './AESCTR';
export * from './AESCTRDRBG';
export * from './AESECB';
export * from './AESGCM';
export * from './Board';
export * from './Capture';
export * from './cryptoutils/CryptoKey';
export * from './cryptoutils/CryptoKeyPlaintext';
export * from './cryptoutils/CryptoUtils';
export * from './cryptoutils/ecc/ECCParams';
export * from './conversions/formats';
export * from './dpl/ClockP';
export * from './dpl/DebugP';
export * from './dpl/HwiP';
export * from './kernel/SemaphoreP';
export * from './kernel/sleep';
export * from './dpl/SwiP';
export * from './cc26x2/eccrom/ECCROMCC26XX';
export * from './ECDH';
export * from './ECDSA';
export * from './ECJPAKE';
export * from './EDDSA';
export * from './GPIO';
export * from './KeyStore_PSA';
export * from './NoRTOS';
export * from './Power';
export * from './keys/config';
export * from './PWM';
export * from './RNG';
export * from './SHA2';
export * from './Timer';
export * from './timer/cc26x2/GPTimerCC26XX';
export * from './TRNG';
