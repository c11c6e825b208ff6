export * from './assets';
export * from './constants';
export * from './ecc';
export * from './ecc-utility';
export * from './structs';
export * from './symmetric';
export * from './system';
