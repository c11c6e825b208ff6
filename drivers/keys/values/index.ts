export * from './algorithms';
export * from './derivations';
export * from './key-policy';
export * from './key-types';
export * from './older-names';
export * from './signatures';
export * from './sizes';
export * from '../../storage/status';
