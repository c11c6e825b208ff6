export * from './aes/cc26xx-types';
export * from './aes/types';
