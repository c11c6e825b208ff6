import type { Block, Register } from '../../../core/bus/block';
import { ClearedFlag } from '../../../core/diagnostics/cleared-flag';
import type { Faults } from '../../../core/faults';
import type { Machine } from '../../../core/machine';
import type { InterruptOutput } from '../../../core/bus/peripheral';
import { WorkTimer } from '../../../core/time/work-timer';
import { createEntropy, type Entropy } from '../../../host/entropy';
import { HsmResult, OP_BOOT, OP_RANDOM, OP_RESEED, TOKEN_BUFFERS_S, TOKEN_CODE_S } from '../hw/hsm-tokens';
import * as hw from '../hw/hsm.generated';
import { INT_HSM_SEC_IRQ } from '../hw/ints.generated';
import { HSM_BASE, HSMCRYPTO_BASE } from '../hw/memmap.generated';
import { HSM_LAYOUT, HSMCRYPTO_LAYOUT, MAILBOX_LAYOUT, MAILBOX_WORDS, mailboxWord } from '../layout/hsm';
import { AssetStore } from './assets';
import { HsmFirmware } from './firmware';
import { Otp } from './otp';
import { Request, TokenFailure, type Service } from './service';
import { SERVICES } from './services';
import { TOKEN_NAMES } from './token-names';

const LAYOUT = { ...MAILBOX_LAYOUT, ...HSMCRYPTO_LAYOUT };
const wordsOf = (side: 'IN' | 'OUT'): string[] => Array.from({ length: MAILBOX_WORDS }, (_, i) => mailboxWord(side, i));
const [IN_WORDS, OUT_WORDS] = [wordsOf('IN'), wordsOf('OUT')];

const IN_FULL = hw.HSMCRYPTO_MBSTA_MB1IN;
const OUT_FULL = hw.HSMCRYPTO_MBSTA_MB1OUT;
const LINKED = hw.HSMCRYPTO_MBSTA_MB1LNKD;
const MAILBOX_2 = 0xf0;

/** An estimate of what it takes to read a token and write its reply: 20 µs. */
const TOKEN_CYCLES = 1920;

type Work = () => ReturnType<Service['run']>;

/** The hardware security module: a processor of its own, which serves one token at a time from mailbox 1. */
export class Hsm {
  /** HSMCRYPTO: the mailbox and its interrupt controller. */
  readonly block: Block<keyof typeof HSMCRYPTO_LAYOUT>;
  /** HSM: the wrapper. */
  readonly control: Block<keyof typeof HSM_LAYOUT>;
  readonly entropy: Entropy;
  /** For what must never leave the HSM. With a seed, `entropy` gives firmware the same bytes in every run. */
  readonly secrets: Entropy;
  readonly assets: AssetStore;
  readonly firmware: HsmFirmware;
  readonly otp: Otp;
  private readonly input: readonly Register[];
  private readonly output: { value: number }[];
  private readonly interrupt: InterruptOutput;
  private readonly timer: WorkTimer;
  private readonly answered: ClearedFlag;
  /** What happens when the current token's time has passed. */
  private work: Work | null = null;
  /** The interrupt sources that were active when last seen, and the edges not yet acknowledged. */
  private sources = { active: 0, latched: 0 };

  constructor(readonly machine: Machine) {
    const block = machine.attach<string>({ name: 'HSMCRYPTO', base: HSMCRYPTO_BASE, registers: LAYOUT });
    this.block = block;
    this.control = machine.attach({ name: 'HSM', base: HSM_BASE, registers: HSM_LAYOUT });
    this.entropy = machine.entropy;
    const { seed } = machine.options;
    this.secrets = createEntropy(seed === undefined ? undefined : `The HSM's secrets: ${seed}`);
    this.assets = new AssetStore();
    this.firmware = new HsmFirmware(machine.flash);
    this.otp = new Otp(machine);
    this.input = IN_WORDS.flatMap((name) => block.registers[name] ?? []);
    this.output = OUT_WORDS.flatMap((name) => block.registers[name] ?? []);
    this.interrupt = block.interrupt(INT_HSM_SEC_IRQ);
    this.timer = new WorkTimer(this.control, () => this.finish());
    this.answered = new ClearedFlag(this.control, 'MBSTA.MB1OUT', 'a write to MBCTL.MB1OUT');
    block.hookLater(() => this.hookMailbox());
    this.control.hook({
      CTL: {
        write: (written) => {
          if (written & hw.HSM_CTL_PKABORT && this.work !== null) this.reply(HsmResult.ABORTED);
        },
      },
    });
    block.onReset(() => {
      this.work = null;
      this.timer.cancel();
      this.sources = { active: 0, latched: 0 };
      this.assets.reset();
    });
  }

  /** Whether its firmware is running. */
  get booted(): boolean {
    return (this.block.registers.MODSTA.value & hw.HSMCRYPTO_MODSTA_FWACPTD) !== 0;
  }

  /** Starts the firmware, or says why it cannot. */
  boot(): string | null {
    if (this.booted) return null;
    const fault = this.firmware.fault();
    this.block.registers.MODSTA.value |=
      hw.HSMCRYPTO_MODSTA_FWCKDONE | (fault === null ? hw.HSMCRYPTO_MODSTA_FWACPTD : 0);
    return fault;
  }

  private hookMailbox(): void {
    const { block } = this;
    const { AICEN, MBSTA } = this.block.registers;
    const updating = (change?: (written: number) => unknown): { write(written: number): void } => ({
      write: (written) => {
        change?.(written);
        this.updateInterrupt();
      },
    });
    this.block.hook({
      MBSTA: {
        read: () => {
          this.answered.read();
          return MBSTA.value | (MBSTA.value & (LINKED | IN_FULL) ? 0 : hw.HSMCRYPTO_MBSTA_MB1AVAIL);
        },
      },
      MBCTL: updating((written) => this.command(written)),
      AICPOL: updating(),
      AICTYPE: updating(),
      AICEN: updating(),
      AICENSET: updating((written) => (AICEN.value |= written & 0x1f)),
      AICENCLR: updating((written) => (AICEN.value &= ~written)),
      AICACK: updating((written) => (this.sources.latched &= ~written)),
      AICRSTA: { read: () => this.raised },
      AICENSTA: { read: () => this.raised & AICEN.value },
    });
    for (const word of this.input) {
      word.write = (_written, previous) => {
        if (!(MBSTA.value & IN_FULL) || word.value === previous) return;
        block.diagnose(
          'ENGINE_BUSY',
          `${word.rules.name} was written over a token that still waits. Wait until MBSTA.MB1IN is clear.`,
        );
      };
    }
  }

  private get raised(): number {
    const edges = this.block.registers.AICTYPE.value;
    return (this.sources.latched & edges) | (this.sources.active & ~edges);
  }

  private updateInterrupt(): void {
    const { MBSTA, AICPOL, AICTYPE, AICEN } = this.block.registers;
    const { sources } = this;
    const high =
      (MBSTA.value & IN_FULL ? 0 : hw.HSMCRYPTO_AICRSTA_MB1FREE) |
      (MBSTA.value & OUT_FULL ? hw.HSMCRYPTO_AICRSTA_MB1DONE : 0) |
      (MBSTA.value & LINKED ? 0 : hw.HSMCRYPTO_AICRSTA_MBLNKABL);
    const active = ~(high ^ AICPOL.value) & 0x1f;
    sources.latched |= active & ~sources.active & AICTYPE.value;
    sources.active = active;
    this.interrupt.set((this.raised & AICEN.value) !== 0);
  }

  private command(written: number): void {
    const { block } = this;
    const { MBSTA } = block.registers;
    if (written & MAILBOX_2) block.diagnose('NOT_SIMULATED', 'mailbox 2 is not simulated. Use mailbox 1.');
    if (written & hw.HSMCRYPTO_MBCTL_MB1LNK) MBSTA.value |= LINKED;
    if (written & hw.HSMCRYPTO_MBCTL_MB1OUT && MBSTA.value & OUT_FULL) {
      MBSTA.value &= ~OUT_FULL;
      this.answered.cleared();
    }
    if (written & hw.HSMCRYPTO_MBCTL_MB1IN) {
      this.answered.forget();
      if (MBSTA.value & LINKED) MBSTA.value |= IN_FULL;
      else
        block.diagnose('HARDWARE_MISUSE', 'a token was ignored, as mailbox 1 is not linked. Set MBCTL.MB1LNK first.');
    }
    if (written & hw.HSMCRYPTO_MBCTL_MB1UNLNK) MBSTA.value &= ~LINKED;
    this.updateInterrupt();
    // The next token waits in the mailbox until the last reply has been read.
    if (this.work === null && (MBSTA.value & (IN_FULL | OUT_FULL)) === IN_FULL) this.take();
  }

  private take(): void {
    let cycles = TOKEN_CYCLES;
    try {
      const { service, request } = this.parse();
      cycles += Math.ceil(service.cycles(request));
      this.work = () => service.run(request);
    } catch (error) {
      this.work = () => {
        throw error;
      };
    }
    this.block.registers.MBSTA.value &= ~IN_FULL;
    this.control.setActivity(TOKEN_NAMES[(this.input[0]?.value ?? 0) >>> TOKEN_CODE_S] ?? 'invalid token');
    this.timer.start(cycles, true);
  }

  private parse(): { service: Service; request: Request } {
    const word = (index: number): number => this.input[index]?.value ?? 0;
    const opcode = word(0) >>> TOKEN_CODE_S;
    const firstBuffer = 1 + (word(0) & 0xff);
    const end = firstBuffer + 2 * ((word(0) >>> TOKEN_BUFFERS_S) & 0xff);
    if (end > MAILBOX_WORDS) throw new TokenFailure(HsmResult.INVALID_TOKEN);

    const params: number[] = [];
    const buffers: (Uint8Array | null)[] = [];
    for (let i = 1; i < firstBuffer; i++) params.push(word(i));
    for (let i = firstBuffer; i < end; i += 2) {
      buffers.push(word(i + 1) === 0 ? new Uint8Array(0) : this.block.memory(word(i), word(i + 1)));
    }
    const missing = firstBuffer + 2 * buffers.indexOf(null);
    const why = missing < firstBuffer ? '' : this.block.whyNoMemory(word(missing), word(missing + 1));
    for (let i = firstBuffer; i < end; i += 2) this.machine.dmaMap.unmap(HSMCRYPTO_BASE + 4 * i);

    const service = SERVICES[opcode];
    if (!this.booted && opcode !== OP_BOOT) throw new TokenFailure(HsmResult.NO_FIRMWARE);
    if (service === undefined) throw new TokenFailure(HsmResult.INVALID_TOKEN);
    if (!buffers.every((buffer) => buffer !== null)) {
      this.block.diagnose('DMA_BUS_ERROR', `the buffer in word ${missing} of a token cannot be reached: ${why}.`);
      throw new TokenFailure(HsmResult.INVALID_ADDRESS);
    }
    if (this.machine.faults !== null) this.offerFaults(this.machine.faults, opcode, buffers);
    return { service, request: new Request(this, params, buffers) };
  }

  private offerFaults(faults: Faults, opcode: number, buffers: readonly Uint8Array[]): void {
    // A boot's buffer is only for the reason why it fails.
    const movesData = opcode !== OP_BOOT && buffers.some(({ length }) => length > 0);
    if (movesData && faults.triggers('dma', this.control, 'its DMA meets a bus error')) {
      throw new TokenFailure(HsmResult.INVALID_ADDRESS);
    }
    const usesNoise = opcode === OP_RANDOM || opcode === OP_RESEED;
    if (usesNoise && faults.triggers('noise', this.control, 'its noise source fails the health test')) {
      throw new TokenFailure(HsmResult.NOISE_ALARM);
    }
  }

  private finish(): void {
    try {
      this.reply(HsmResult.SUCCESS, this.work?.() ?? []);
    } catch (error) {
      if (error instanceof TokenFailure) {
        this.reply(error.code);
        return;
      }
      this.block.diagnose('HARDWARE_MISUSE', `a token could not be served: ${String(error)}.`);
      this.reply(HsmResult.PANIC);
    }
  }

  private reply(result: number, values: readonly number[] = []): void {
    this.work = null;
    this.timer.cancel();
    this.control.setActivity(null);
    const head = (result << TOKEN_CODE_S) | values.length;
    this.output.forEach((word, index) => (word.value = (index === 0 ? head : (values[index - 1] ?? 0)) >>> 0));
    this.block.registers.MBSTA.value |= OUT_FULL;
    this.answered.forget();
    this.updateInterrupt();
  }
}
