/** Flag: the operation is over, and its output is in memory. The only flag that interrupts the CPU. */
export const SHA2_RESULT_RDY = 0x00000001;
/** Flag: channel 0 has read all its input. The output is not yet complete. */
export const SHA2_DMA_IN_DONE = 0x00000002;
/** Flag: DMA could not reach an address. No transfer runs until {@link AESDMAReset}. */
export const SHA2_DMA_BUS_ERR = 0x80000000;

/** The call did what was asked. For a hash, that is to start it. */
export const SHA2_SUCCESS = 0;
/** The algorithm is not one of the four `SHA2_MODE_SELECT_SHA` values. */
export const SHA2_INVALID_ALGORITHM = 1;
/** A transfer is in progress. TI defines it, but no function returns it. */
export const SHA2_DMA_BUSY = 3;
/** A transfer failed. TI defines it, but no function returns it. */
export const SHA2_DMA_ERROR = 4;
/** There is no digest yet. TI defines it, but no function returns it. */
export const SHA2_DIGEST_NOT_READY = 5;
/** OUTPUT_FULL is set. Call {@link SHA2ClearDigestAvailableFlag}, and read again. */
export const SHA2_OLD_DIGEST_NOT_READ = 6;

/** The size of a SHA-224 digest. Its state between blocks is 32 bytes. */
export const SHA2_SHA224_DIGEST_LENGTH_BYTES = 28;
/** The size of a SHA-256 digest, and of its state between blocks. */
export const SHA2_SHA256_DIGEST_LENGTH_BYTES = 32;
/** The size of a SHA-384 digest. Its state between blocks is 64 bytes. */
export const SHA2_SHA384_DIGEST_LENGTH_BYTES = 48;
/** The size of a SHA-512 digest, and of its state between blocks. */
export const SHA2_SHA512_DIGEST_LENGTH_BYTES = 64;

/** Every part of a SHA-224 message but the last is a multiple of this. */
export const SHA2_SHA224_BLOCK_SIZE_BYTES = 64;
/** Every part of a SHA-256 message but the last is a multiple of this. */
export const SHA2_SHA256_BLOCK_SIZE_BYTES = 64;
/** Every part of a SHA-384 message but the last is a multiple of this. */
export const SHA2_SHA384_BLOCK_SIZE_BYTES = 128;
/** Every part of a SHA-512 message but the last is a multiple of this. */
export const SHA2_SHA512_BLOCK_SIZE_BYTES = 128;

/** SHA-224, as a `hashAlgorithm` or in HASHMODE. */
export const SHA2_MODE_SELECT_SHA224 = 0x10;
/** SHA-256, as a `hashAlgorithm` or in HASHMODE. */
export const SHA2_MODE_SELECT_SHA256 = 0x08;
/** SHA-384, as a `hashAlgorithm` or in HASHMODE. */
export const SHA2_MODE_SELECT_SHA384 = 0x40;
/** SHA-512, as a `hashAlgorithm` or in HASHMODE. */
export const SHA2_MODE_SELECT_SHA512 = 0x20;
/** In HASHMODE: start a message, instead of going on from the digest registers. */
export const SHA2_MODE_SELECT_NEW_HASH = 0x01;

/** In DMASTAT: the input channel has bytes left to move. */
export const SHA2_DMA_CHANNEL0_ACTIVE = 0x00000001;
/** In DMASTAT: the output channel has bytes left to move. */
export const SHA2_DMA_CHANNEL1_ACTIVE = 0x00000002;
/** In DMASTAT: a bus error has frozen both channels. */
export const SHA2_DMA_PORT_ERROR = 0x00020000;

/** For {@link SHA2SelectAlgorithm}: DMA feeds SHA-224 or SHA-256. */
export const SHA2_ALGSEL_SHA256 = 0x00000004;
/** For {@link SHA2SelectAlgorithm}: DMA feeds SHA-384 or SHA-512. */
export const SHA2_ALGSEL_SHA512 = 0x00000008;
/** Added to either of those: channel 1 writes the digest to memory. */
export const SHA2_ALGSEL_TAG = 0x80000000;
