export * from './aes/cc26x2/types';
export * from './aes/types';
