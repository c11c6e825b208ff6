// The CC26x2's CRYPTO block as an accelerator. The AES drivers and SHA2 all take its one lock.
import {
  AES_DMA_BUS_ERR,
  AES_DMA_IN_DONE,
  AES_KEY_ST_RD_ERR,
  AES_KEY_ST_WR_ERR,
  AES_RESULT_RDY,
  AESDMAReset,
  AESIntClear,
  AESIntStatusRaw,
  AESReset,
} from '../../../driverlib/cc26x2/aes';
import {
  CRYPTO_IRQTYPE_LEVEL,
  CRYPTO_O_ALGSEL,
  CRYPTO_O_IRQEN,
  CRYPTO_O_IRQTYPE,
} from '../../../hal/chips/cc26x2/hw/crypto.generated';
import { INT_CRYPTO_RESULT_AVAIL_IRQ } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { CRYPTO_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { writeReg } from '../../../hal/core/bus/hwreg';
import { deviceLocal } from '../../../hal/core/current';
import { Accelerator, type Hardware } from '../../framework';
import { PowerCC26XX_PERIPH_CRYPTO } from '../../power/constants';

/** The most bytes that a DMA channel moves in one transfer. */
export const MAX_TRANSFER = 0xffff;

const ALL_FLAGS = AES_RESULT_RDY | AES_DMA_IN_DONE | AES_DMA_BUS_ERR | AES_KEY_ST_WR_ERR | AES_KEY_ST_RD_ERR;
const END_FLAGS = AES_RESULT_RDY | AES_DMA_BUS_ERR;

/** Whether the block has finished its step. It clears no flag. */
export const isCryptoStepOver = (): boolean => (AESIntStatusRaw() & END_FLAGS) !== 0;

const CRYPTO: Hardware = {
  name: 'the CRYPTO engine',
  interrupt: INT_CRYPTO_RESULT_AVAIL_IRQ,
  resource: PowerCC26XX_PERIPH_CRYPTO,
  prepare() {
    AESIntClear(ALL_FLAGS);
    writeReg(CRYPTO_BASE + CRYPTO_O_IRQTYPE, CRYPTO_IRQTYPE_LEVEL);
    writeReg(CRYPTO_BASE + CRYPTO_O_IRQEN, AES_RESULT_RDY);
  },
  collect() {
    const flags = AESIntStatusRaw();
    if (!(flags & END_FLAGS)) return 'busy';
    AESIntClear(ALL_FLAGS);
    return flags & AES_DMA_BUS_ERR ? 'failed' : 'done';
  },
  reset() {
    AESDMAReset();
    AESReset();
    AESIntClear(ALL_FLAGS);
  },
};

/** The current device's accelerator. */
export const cryptoAccelerator = deviceLocal(() => new Accelerator(CRYPTO));

/** Disconnects the DMA from every engine. */
export function deselectAlgorithm(): void {
  writeReg(CRYPTO_BASE + CRYPTO_O_ALGSEL, 0);
}
