import type { Register } from '../../../core/bus/block';
import * as hw from '../hw/crypto.generated';
import { NO_BYTES, type CryptoBlock } from './parts';

/** DMAPORTERR after a bus error, by channel. */
const PORT_ERRORS = [
  hw.CRYPTO_DMAPORTERR_PORT1_AHB_ERROR,
  hw.CRYPTO_DMAPORTERR_PORT1_AHB_ERROR | hw.CRYPTO_DMAPORTERR_PORT1_CHANNEL,
] as const;

/** What the DMA controller tells the sequencer. */
export interface DmaEvents {
  started(channel: Channel): void;
  /** Firmware has cut a transfer short. */
  interrupted(): void;
  failed(): void;
}

export class Channel {
  /** The part of firmware's buffer that is still to be read or written. */
  window = NO_BYTES;
  readonly control: Register;
  readonly address: Register;
  readonly length: Register;

  constructor(
    { registers }: CryptoBlock,
    readonly index: 0 | 1,
  ) {
    this.control = registers[`DMACH${index}CTL`];
    this.address = registers[`DMACH${index}EXTADDR`];
    this.length = registers[`DMACH${index}LEN`];
  }

  get active(): boolean {
    return this.window.length > 0;
  }

  advance(count: number): void {
    // Even an empty view would keep the buffer alive.
    this.window = count < this.window.length ? this.window.subarray(count) : NO_BYTES;
    this.address.value = (this.address.value + count) >>> 0;
    this.length.value = this.window.length;
  }

  stop(): void {
    this.window = NO_BYTES;
  }
}

/** The DMA controller: two channels on one port to memory. Channel 0 reads, and channel 1 writes. */
export class Dma {
  readonly input: Channel;
  readonly output: Channel;

  constructor(
    private readonly block: CryptoBlock,
    private readonly events: DmaEvents,
  ) {
    this.input = this.makeChannel(0);
    this.output = this.makeChannel(1);
    block.hook({
      DMASTAT: {
        read: () =>
          (this.input.active ? hw.CRYPTO_DMASTAT_CH0_ACT : 0) |
          (this.output.active ? hw.CRYPTO_DMASTAT_CH1_ACT : 0) |
          (this.frozen ? hw.CRYPTO_DMASTAT_PORT_ERR : 0),
      },
      DMABUSCFG: {
        write: (written) => {
          if (!(written & hw.CRYPTO_DMABUSCFG_AHB_MST1_BIGEND)) return;
          block.diagnose('NOT_SIMULATED', 'DMABUSCFG.AHB_MST1_BIGEND has no effect: transfers stay little-endian.');
        },
      },
    });
  }

  stop(): void {
    this.input.stop();
    this.output.stop();
  }

  /** Stops and disables both channels, and frees the port. */
  reset(): void {
    this.stop();
    this.input.control.value &= ~hw.CRYPTO_DMACH0CTL_EN;
    this.output.control.value &= ~hw.CRYPTO_DMACH1CTL_EN;
    this.block.registers.DMAPORTERR.value = 0;
  }

  private get frozen(): boolean {
    return (this.block.registers.DMAPORTERR.value & hw.CRYPTO_DMAPORTERR_PORT1_AHB_ERROR) !== 0;
  }

  private makeChannel(index: 0 | 1): Channel {
    const channel = new Channel(this.block, index);
    channel.control.write = () => {
      if (channel.active && !(channel.control.value & hw.CRYPTO_DMACH0CTL_EN)) this.interrupt(channel);
    };
    channel.address.write = () => this.checkIdle(channel);
    channel.length.write = (written) => this.start(channel, written);
    return channel;
  }

  private interrupt(channel: Channel): void {
    channel.stop();
    this.events.interrupted();
  }

  private checkIdle(channel: Channel): void {
    if (!channel.active) return;
    this.block.diagnose(
      'ENGINE_BUSY',
      `DMA channel ${channel.index} was set up again with ${channel.window.length} bytes still to move, and they were dropped. Wait for the result first.`,
    );
    this.interrupt(channel);
  }

  private start(channel: Channel, written: number): void {
    const { block } = this;
    const { index } = channel;
    const length = channel.length.value;
    const window = block.memory(channel.address.value, length);
    const unreachable = window === null && length > 0 ? block.whyNoMemory(channel.address.value, length) : '';
    block.machine.dmaMap.unmap(channel.address.address);
    this.checkIdle(channel);
    if (written > hw.CRYPTO_DMACH0LEN_DMALEN_M) {
      block.diagnose(
        'VALUE_TRUNCATED',
        `DMACH${index}LEN has 16 bits, so a length of ${written} moves ${length} bytes. Split the data into transfers of at most 65535.`,
      );
    }
    if (length === 0) return;

    if (this.frozen) {
      // Channel 1 is usually started just after the channel 0 that failed, and that has been reported.
      if (index === 0) {
        block.diagnose('DMA_BUS_ERROR', 'the DMA port is still frozen by an earlier bus error. Call AESDMAReset().');
      }
      this.fail(block.registers.DMAPORTERR.value);
    } else if (!(channel.control.value & hw.CRYPTO_DMACH0CTL_EN)) {
      block.diagnose(
        'HARDWARE_MISUSE',
        `DMA channel ${index} did not start. Set DMACH${index}CTL.EN before the length.`,
      );
    } else if (window === null) {
      block.diagnose(
        'DMA_BUS_ERROR',
        `DMA channel ${index} cannot ${index === 0 ? 'read its input' : 'write its output'}: ${unreachable}.`,
      );
      this.fail(PORT_ERRORS[index]);
    } else if (block.machine.faults?.triggers('dma', block, `DMA channel ${index} meets a bus error`)) {
      this.fail(PORT_ERRORS[index]);
    } else {
      channel.window = window;
      this.events.started(channel);
    }
  }

  private fail(portError: number): void {
    this.reset();
    this.block.registers.DMAPORTERR.value = portError;
    this.events.failed();
  }
}
