/** Flag: the operation is over, and its output is in memory. The only flag that interrupts the CPU. */
export const AES_RESULT_RDY = 0x00000001;
/** Flag: channel 0 has read all its input. The output is not yet complete. */
export const AES_DMA_IN_DONE = 0x00000002;
/** Flag: DMA could not reach an address. No transfer runs until {@link AESDMAReset}. */
export const AES_DMA_BUS_ERR = 0x80000000;
/** Flag: a key was not stored, as its areas were taken or did not fit it. */
export const AES_KEY_ST_WR_ERR = 0x40000000;
/** Flag: a key was not loaded. Until it is cleared, {@link AESReadFromKeyStore} keeps failing. */
export const AES_KEY_ST_RD_ERR = 0x20000000;

/** The call did what was asked. */
export const AES_SUCCESS = 0;
/** The key store could not write or read a key. A diagnostic says why. */
export const AES_KEYSTORE_ERROR = 1;
/** The key store area is empty. */
export const AES_KEYSTORE_AREA_INVALID = 2;
/** A transfer is in progress. TI defines it, but no function returns it. */
export const AES_DMA_BUSY = 3;
/** A transfer failed. TI defines it, but no function returns it. */
export const AES_DMA_ERROR = 4;
/** There is no tag yet. TI defines it, but no function returns it. */
export const AES_TAG_NOT_READY = 5;
/** The tag is not the one that the engine computed. */
export const AES_TAG_VERIFICATION_FAILED = 6;

/** The size of an IV or a counter block. */
export const AES_IV_LENGTH_BYTES = 16;
/** The size of a tag that has not been shortened. */
export const AES_TAG_LENGTH_BYTES = 16;
/** The size of an AES-128 key, which takes one key store area. */
export const AES_128_KEY_LENGTH_BYTES = 16;
/** The size of an AES-192 key, which takes two key store areas. */
export const AES_192_KEY_LENGTH_BYTES = 24;
/** The size of an AES-256 key, which takes two key store areas. */
export const AES_256_KEY_LENGTH_BYTES = 32;
/** The size of a block in bytes, whatever the key. */
export const AES_BLOCK_SIZE = 16;

/** In DMASTAT: the input channel has bytes left to move. */
export const AES_DMA_CHANNEL0_ACTIVE = 0x00000001;
/** In DMASTAT: the output channel has bytes left to move. */
export const AES_DMA_CHANNEL1_ACTIVE = 0x00000002;
/** In DMASTAT: a bus error has frozen both channels. */
export const AES_DMA_PORT_ERROR = 0x00020000;

/** For {@link AESSelectAlgorithm}: DMA fills the key store. */
export const AES_ALGSEL_KEY_STORE = 0x00000001;
/** For {@link AESSelectAlgorithm}: DMA feeds and drains the AES engine. */
export const AES_ALGSEL_AES = 0x00000002;
/** For {@link AESSelectAlgorithm}: DMA channel 1 reads the saved tag. */
export const AES_ALGSEL_TAG = 0x80000000;

/** Key store area 0. A longer key may start here, and takes area 1 too. */
export const AES_KEY_AREA_0 = 0;
/** Key store area 1. Only a 128-bit key may start here. */
export const AES_KEY_AREA_1 = 1;
/** Key store area 2. A longer key may start here, and takes area 3 too. */
export const AES_KEY_AREA_2 = 2;
/** Key store area 3. Only a 128-bit key may start here. */
export const AES_KEY_AREA_3 = 3;
/** Key store area 4. A longer key may start here, and takes area 5 too. */
export const AES_KEY_AREA_4 = 4;
/** Key store area 5. Only a 128-bit key may start here. */
export const AES_KEY_AREA_5 = 5;
/** Key store area 6. A longer key may start here, and takes area 7 too. */
export const AES_KEY_AREA_6 = 6;
/** Key store area 7. Only a 128-bit key may start here. */
export const AES_KEY_AREA_7 = 7;

/** The counter is the last 32 bits of its block. Shift this by `CRYPTO_AESCTL_CTR_WIDTH_S`. */
export const AES_CTR_WIDTH_32 = 0;
/** The counter is the last 64 bits of its block. Shift this by `CRYPTO_AESCTL_CTR_WIDTH_S`. */
export const AES_CTR_WIDTH_64 = 1;
/** The counter is the last 96 bits of its block. Shift this by `CRYPTO_AESCTL_CTR_WIDTH_S`. */
export const AES_CTR_WIDTH_96 = 2;
/** The counter is the last 128 bits of its block. Shift this by `CRYPTO_AESCTL_CTR_WIDTH_S`. */
export const AES_CTR_WIDTH_128 = 3;
