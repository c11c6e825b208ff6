import type { Block } from '../../core/bus/block';
import { vectorTable, type BootArea } from '../../core/diagnostics/flash-check';
import { hex } from '../../core/errors';
import type { Flash } from '../../core/bus/flash';
import { FlashSequencer } from '../../core/bus/flash-sequencer';
import type { Machine } from '../../core/machine';
import type { InterruptOutput } from '../../core/bus/peripheral';
import { CCFG_O_EXT_LF_CLK, CCFG_O_IEEE_MAC_0, SECURITY_DEFAULTS } from './hw/ccfg';
import * as fsm from './hw/flash-commands';
import * as hw from './hw/flash.generated';
import { INT_FLASH, NUM_INTERRUPTS } from './hw/ints.generated';
import { FLASH_BASE } from './hw/memmap.generated';
import { FLASH_GEOMETRY, FLASH_LAYOUT } from './layout/flash';
import { Vims } from './vims';

type Name = keyof typeof FLASH_LAYOUT;

const { size: SIZE, sectorSize: SECTOR } = FLASH_GEOMETRY;
const DATA = ['FWPWRITE0', 'FWPWRITE1', 'FWPWRITE2', 'FWPWRITE3'] as const;
const LINE = 4 * DATA.length;
const LOCKS = ['FSM_BSLE0', 'FSM_BSLE1', 'FSM_BSLP0', 'FSM_BSLP1'] as const;
const RUNNING = hw.FLASH_FMSTAT_BUSY | hw.FLASH_FMSTAT_PGM | hw.FLASH_FMSTAT_ERS;

const CCFG: BootArea = {
  name: 'the CCFG',
  start: SIZE - SECTOR + CCFG_O_EXT_LF_CLK,
  end: SIZE,
  // The radio's addresses, the protection bits, and what FlashSectorErase puts back.
  allows: (address, word) => {
    const offset = address % SECTOR;
    if (offset < fsm.CCFG_O_BL_CONFIG) return offset >= CCFG_O_IEEE_MAC_0;
    return offset >= fsm.CCFG_O_CCFG_PROT_31_0 || word === SECURITY_DEFAULTS[(offset - fsm.CCFG_O_BL_CONFIG) / 4];
  },
};
const BOOT_AREAS = [vectorTable(NUM_INTERRUPTS), CCFG];

/** The flash's state machine. It programs 16 bytes or erases a sector at a time; a reset leaves either part done. */
export class FlashController {
  private readonly block: Block<Name>;
  private readonly flash: Flash;
  private readonly interrupt: InterruptOutput;
  private readonly sequencer: FlashSequencer;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'FLASH', base: FLASH_BASE, registers: FLASH_LAYOUT }));
    const { registers } = block;
    this.flash = machine.flash;
    this.interrupt = block.interrupt(INT_FLASH);
    const vims = new Vims(machine);
    const rules = { bootAreas: BOOT_AREAS, cacheFault: () => vims.cacheFault() };
    this.sequencer = new FlashSequencer(block, rules, (failure) => this.finish(failure));
    machine.bus.attachMemory(this.flash.asMemory(block));

    block.hook({
      STAT: { read: () => (this.sequencer.busy ? hw.FLASH_STAT_BUSY : 0) },
      FEDACSTAT: { write: () => this.updateInterrupt() },
      FSM_CMD: { write: (_, previous) => this.acceptsWrite('FSM_CMD', previous) },
      FSM_ST_MACHINE: {
        write: (_, previous) => {
          if (this.acceptsWrite('FSM_ST_MACHINE', previous)) this.updateInterrupt();
        },
      },
      FSM_EXECUTE: {
        write: (_, previous) => {
          if (this.acceptsWrite('FSM_EXECUTE', previous) && registers.FSM_EXECUTE.value === fsm.FLASH_CMD_EXEC)
            this.execute();
          registers.FSM_EXECUTE.value = previous;
        },
      },
    });
    for (const name of LOCKS) {
      // Only a reset takes protection away.
      const write = (_: number, previous: number): void => {
        if (this.acceptsWrite(name, previous)) registers[name].value = (registers[name].value | previous) >>> 0;
      };
      block.hook({ [name]: { write } });
    }
    block.onReset(() => this.boot());
    this.boot();
  }

  /** Protects the sectors that the customer configuration names, as the boot code does. */
  private boot(): void {
    const { FSM_BSLE0, FSM_BSLE1, FSM_BSLP0, FSM_BSLP1 } = this.block.registers;
    FSM_BSLE0.value = FSM_BSLP0.value = ~this.flash.word(SIZE - SECTOR + fsm.CCFG_O_CCFG_PROT_31_0) >>> 0;
    FSM_BSLE1.value = FSM_BSLP1.value = ~this.flash.word(SIZE - SECTOR + fsm.CCFG_O_CCFG_PROT_63_32) >>> 0;
  }

  /** Undoes a write to one of the state machine's registers unless they are unlocked. */
  private acceptsWrite(name: Name, previous: number): boolean {
    const { block } = this;
    if (block.registers.FSM_WR_ENA.value === fsm.FSM_REG_WRT_ENABLE) return true;
    block.registers[name].value = previous;
    block.diagnose('HARDWARE_MISUSE', `a write to ${name} was ignored. Write FSM_REG_WRT_ENABLE to FSM_WR_ENA first.`);
    return false;
  }

  private execute(): void {
    const { block } = this;
    const { registers } = block;
    const command = registers.FSM_CMD.value;
    const erasing = command === fsm.FAPI_ERASE_SECTOR;
    const offset = registers.FADDR.value - fsm.ADDR_OFFSET;
    const sector = Math.floor(offset / SECTOR);
    const locks = registers[`FSM_BSL${erasing ? 'E' : 'P'}${sector < 32 ? '0' : '1'}`];

    if (this.sequencer.busy) {
      block.diagnose(
        'ENGINE_BUSY',
        'a command was ignored, as the last is still running. Wait for STAT.BUSY to clear.',
      );
    } else if (command === fsm.FAPI_CLEAR_STATUS) {
      registers.FMSTAT.value = 0;
    } else if (!erasing && command !== fsm.FAPI_PROGRAM_DATA) {
      registers.FMSTAT.value |= hw.FLASH_FMSTAT_CSTAT;
      block.diagnose('NOT_SIMULATED', `command ${command} failed: only program, sector erase and clear status exist.`);
    } else if (offset < 0 || offset >= SIZE) {
      this.fail(hw.FLASH_FMSTAT_ILA, 'FADDR is outside the flash. Write the address plus ADDR_OFFSET');
    } else if ((locks.value >>> (sector % 32)) & 1) {
      this.fail(hw.FLASH_FMSTAT_SLOCK, `the sector at ${hex(sector * SECTOR)} is write-protected. Use another`);
    } else if (erasing) {
      registers.FMSTAT.value |= hw.FLASH_FMSTAT_BUSY | hw.FLASH_FMSTAT_ERS;
      this.sequencer.erase(sector * SECTOR);
    } else {
      const words = DATA.map((name) => registers[name].value);
      registers.FMSTAT.value |= hw.FLASH_FMSTAT_BUSY | hw.FLASH_FMSTAT_PGM;
      this.sequencer.program(offset - (offset % LINE), words);
    }
    if (command === fsm.FAPI_PROGRAM_DATA) for (const name of DATA) registers[name].value = 0xffffffff;
  }

  private finish(failure: string | null): void {
    const { FMSTAT, FEDACSTAT } = this.block.registers;
    const verify = FMSTAT.value & hw.FLASH_FMSTAT_ERS ? hw.FLASH_FMSTAT_EV : hw.FLASH_FMSTAT_PGV;
    FMSTAT.value &= ~RUNNING;
    if (failure !== null) this.fail(verify, failure);
    FEDACSTAT.value |= hw.FLASH_FEDACSTAT_FSM_DONE;
    this.updateInterrupt();
  }

  private fail(cause: number, why: string): void {
    this.block.registers.FMSTAT.value |= hw.FLASH_FMSTAT_CSTAT | cause;
    this.block.diagnose('CALL_FAILED', `a command failed, as ${why}.`);
  }

  private updateInterrupt(): void {
    const { FEDACSTAT, FSM_ST_MACHINE } = this.block.registers;
    const enabled = (FSM_ST_MACHINE.value & hw.FLASH_FSM_ST_MACHINE_FSM_INT_EN) !== 0;
    this.interrupt.set(enabled && (FEDACSTAT.value & hw.FLASH_FEDACSTAT_FSM_DONE) !== 0);
  }
}
