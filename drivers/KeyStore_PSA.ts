// TI's KeyStore API. It shares its keys, limits and flash with the psa_ calls.
export * from './keystore/attributes';
export * from './keystore/certificates';
export * from './keystore/crypto-keys';
export * from './keystore/curves';
export * from './keystore/ids';
export * from './keystore/keys';
export * from './keystore/status';
export * from './keystore/values';
