/**
 * PSA Crypto, its internal trusted storage, and the interface for secure elements' drivers.
 * @module simplelink-ts/psa
 */
import '../link';

export * from './aead';
export * from './agreement';
export * from '../keys/attributes';
export * from './cipher';
export * from './derivation';
export * from './encryption';
export * from './hash';
export * from './its';
export * from '../keys/key-ids';
export * from './key-management';
export * from './mac';
export * from './random';
export * from './secure-element';
export * from './signature';
export * from '../keys/values';
