import type { Block } from '../../core/bus/block';
import { vectorTable } from '../../core/diagnostics/flash-check';
import { hex } from '../../core/errors';
import { FlashSequencer } from '../../core/bus/flash-sequencer';
import type { Machine } from '../../core/machine';
import { FLASH_GEOMETRY, protectionBitOf, whyConfiguration } from './hw/flash-map';
import * as hw from './hw/flash.generated';
import { NUM_INTERRUPTS } from './hw/ints.generated';
import { FLASH_BASE, VIMS_BASE } from './hw/memmap.generated';
import { FLASH_LAYOUT, VIMS_LAYOUT } from './layout/flash';

const { size: SIZE, sectorSize: SECTOR, reservedFrom: RESERVED } = FLASH_GEOMETRY;
const BANK = SIZE / 2;
const DATA = ['CMDDATA0', 'CMDDATA1', 'CMDDATA2', 'CMDDATA3'] as const;
const PROGRAM = hw.FLASH_CMDTYPE_COMMAND_PROGRAM | hw.FLASH_CMDTYPE_SIZE_ONEWORD;
const ERASE_SECTOR = hw.FLASH_CMDTYPE_COMMAND_ERASE | hw.FLASH_CMDTYPE_SIZE_SECTOR;
const ERASE_BANK = hw.FLASH_CMDTYPE_COMMAND_ERASE | hw.FLASH_CMDTYPE_SIZE_BANK;
const RULES = { bootAreas: [vectorTable(NUM_INTERRUPTS)] };

/** The flash's state machine, which programs 16 bytes or erases a sector or a bank, and the protection in VIMS. */
export class FlashController {
  private readonly block: Block<keyof typeof FLASH_LAYOUT>;
  private readonly vims: Block<keyof typeof VIMS_LAYOUT>;
  private readonly sequencer: FlashSequencer;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'FLASH', base: FLASH_BASE, registers: FLASH_LAYOUT }));
    this.vims = machine.attach({ name: 'VIMS', base: VIMS_BASE, registers: VIMS_LAYOUT });
    this.sequencer = new FlashSequencer(block, RULES, (failure) => {
      if (failure === null) this.pass();
      else this.fail(hw.FLASH_STATCMD_FAILVERIFY, failure);
    });
    machine.bus.attachMemory(machine.flash.asMemory(block));

    block.hook({
      CMDEXEC: {
        read: () => (this.sequencer.busy ? hw.FLASH_CMDEXEC_VAL_EXECUTE : hw.FLASH_CMDEXEC_VAL_NOEXECUTE),
        write: (written) => {
          if (written & hw.FLASH_CMDEXEC_VAL_EXECUTE) this.execute();
        },
      },
    });
    const { CCHCTL, CCHSTA } = this.vims.registers;
    CCHSTA.read = () => (CCHCTL.value & hw.VIMS_CCHCTL_CCHEN ? hw.VIMS_CCHSTA_EN : 0);
    for (const name of ['WEPRA', 'WEPRB0', 'WEPRB1'] as const) {
      // Only a reset takes protection away.
      const register = this.vims.registers[name];
      register.write = (_, previous) => (register.value = (register.value & previous) >>> 0);
    }
  }

  private isProtected(address: number): boolean {
    const { register, mask } = protectionBitOf(address);
    return (this.vims.registers[register].value & mask) === 0;
  }

  private execute(): void {
    const { block, sequencer } = this;
    const { registers } = block;
    if (sequencer.busy) {
      block.diagnose('ENGINE_BUSY', 'a command was ignored, as the last is still running. Wait for STATCMD.CMDDONE.');
      return;
    }
    const type = registers.CMDTYPE.value;
    const command = type & hw.FLASH_CMDTYPE_COMMAND_M;
    const address = registers.CMDADDR.value;
    const startOf = (unit: number): number => address - (address % unit);
    const words = DATA.map((name) => registers[name].value);
    for (const name of DATA) registers[name].value = 0xffffffff;
    registers.STATCMD.value = hw.FLASH_STATCMD_CMDINPROGRESS;

    if (command === hw.FLASH_CMDTYPE_COMMAND_NOOP || command === hw.FLASH_CMDTYPE_COMMAND_CLEARSTATUS) {
      this.pass();
    } else if (type !== PROGRAM && type !== ERASE_SECTOR && type !== ERASE_BANK) {
      registers.STATCMD.value = hw.FLASH_STATCMD_CMDDONE | hw.FLASH_STATCMD_FAILMISC;
      block.diagnose('NOT_SIMULATED', `CMDTYPE ${hex(type)} failed. Program one word, or erase a sector or a bank.`);
    } else if (address >= SIZE) {
      this.fail(
        hw.FLASH_STATCMD_FAILILLADDR,
        whyConfiguration(address) ?? `${hex(address)} is outside the flash. Check CMDADDR`,
      );
    } else if (type === ERASE_BANK) {
      const start = startOf(BANK);
      sequencer.erase(start, (Math.min(start + BANK, RESERVED) - start) / SECTOR, (at) => this.isProtected(at));
    } else if (this.isProtected(address)) {
      const why =
        address >= RESERVED
          ? `is reserved for the HSM. Keep below ${hex(RESERVED)}`
          : 'is write-protected. Use another';
      this.fail(hw.FLASH_STATCMD_FAILWEPROT, `the sector at ${hex(startOf(SECTOR))} ${why}`);
    } else if (type === ERASE_SECTOR) {
      sequencer.erase(startOf(SECTOR));
    } else {
      sequencer.program(startOf(4 * DATA.length), words);
    }
  }

  private pass(): void {
    this.block.registers.STATCMD.value = hw.FLASH_STATCMD_CMDDONE | hw.FLASH_STATCMD_CMDPASS;
  }

  private fail(cause: number, why: string): void {
    this.block.registers.STATCMD.value = hw.FLASH_STATCMD_CMDDONE | cause;
    this.block.diagnose('CALL_FAILED', `a command failed, as ${why}.`);
  }
}
