import type { Block, Register } from '../../core/bus/block';
import type { Machine } from '../../core/machine';
import type { InterruptLine } from '../../core/cpu/interrupts';
import { EdgeFlags, INPUT_IS_OFF } from '../../core/diagnostics/edge-flags';
import type { Level, Pad } from '../../core/io/pins';
import * as gpio from './hw/gpio.generated';
import { INT_GPIO_COMB } from './hw/ints.generated';
import * as ioc from './hw/ioc.generated';
import { GPIO_BASE, IOC_BASE } from './hw/memmap.generated';
import { DIO_COUNT, GPIO_LAYOUT, IOC_LAYOUT } from './layout/io';

/** A peripheral's signal that pins can be joined to, such as a timer's channel. */
export interface Signal {
  /** What a board calls it, such as `LGPT0C1`. */
  readonly name: string;
  /** Brings the output up to date, and plans ahead by {@link Route.watched}. Called on both sides of any change. */
  refresh(): void;
  /** The level that the joined pins now give it. */
  input(level: Level): void;
}

/** The I/O controller's side of a {@link Signal}. */
export interface Route {
  /** Whether anything would see each edge of the output. If not, it need only be driven at a refresh. */
  readonly watched: boolean;
  /** The input's present level. */
  readonly level: Level;
  /** Sets the output; null leaves the pins undriven. */
  drive(level: Level | null): void;
}

interface Port extends Route {
  readonly signal: Signal;
  /** The pins that are joined to it, as a mask. */
  dios: number;
  watched: boolean;
  level: Level;
  output: Level | null;
}

interface Dio {
  readonly pad: Pad;
  readonly config: Register;
  readonly number: number;
  readonly bit: number;
  /** What each value of PORTCFG selects. */
  readonly functions: (Port | undefined)[];
  port: Port | undefined;
}

const ALL_DIOS = 2 ** DIO_COUNT - 1;
const functionOf = (config: number): number => config & ioc.IOC_IOC3_PORTCFG_M;
/** Between four pins' bits and the same in a byte each. */
const spread = (bits: number): number => ((bits & 0xf) * 0x20_4081) & 0x101_0101;
const gather = (word: number): number => (Math.imul(word & 0x101_0101, 0x102_0408) >>> 24) & 0xf;

/** Everything between the pads and the peripherals: the I/O controller and the GPIO block. */
export class Io {
  readonly gpio: Block<keyof typeof GPIO_LAYOUT>;
  private readonly ioc: Block;
  private readonly dios: Dio[];
  /** The signals that can be on a pin, and all signals by name. */
  private readonly ports: Port[] = [];
  private readonly named = new Map<string, Port>();
  private readonly edgeInterrupt: InterruptLine;
  private readonly edges: EdgeFlags;

  constructor(machine: Machine) {
    this.ioc = machine.attach({ name: 'IOC', base: IOC_BASE, registers: IOC_LAYOUT });
    this.gpio = machine.attach({ name: 'GPIO', base: GPIO_BASE, registers: GPIO_LAYOUT });
    this.edgeInterrupt = this.gpio.interrupt(INT_GPIO_COMB);
    this.edges = new EdgeFlags(this.gpio, this.edgeInterrupt, () => this.gpio.registers.IMASK.value);
    this.dios = this.ioc.all.map((config, dio) => ({
      pad: machine.pins.get(dio),
      config,
      number: dio,
      bit: 1 << dio,
      functions: [],
      port: undefined,
    }));
    for (const dio of this.dios) {
      dio.pad.watchers.add(() => this.sense(dio, true));
      dio.pad.onWatched = () => this.watchPorts();
      dio.config.write = (_written, previous) => this.configure(dio, previous);
    }
    this.gpio.hookLater(() => this.hookGpio());
    this.gpio.work = () => this.edgesThatNeedClock();
    // A pin need not be meant to end a standby.
    this.gpio.isAwaited = () => false;
    const reconfigure = (): void => {
      for (const dio of this.dios) this.configure(dio, dio.config.value);
      // The edges that came as the outputs were released belong to the time before the reset.
      this.gpio.registers.RIS.value = 0;
    };
    this.ioc.onReset(() => {
      for (const { pad } of this.dios) pad.described = null;
      reconfigure();
    });
    this.gpio.onReset(reconfigure);
  }

  /** Offers a signal on some pins, each under one value of its PORTCFG. */
  route(signal: Signal, pins: readonly (readonly [dio: number, portCfg: number])[]): Route {
    const port: Port = {
      signal,
      dios: 0,
      watched: false,
      level: 0,
      output: null,
      drive: (level) => {
        port.output = level;
        this.drive(port.dios);
      },
    };
    this.named.set(signal.name, port);
    if (pins.length > 0) this.ports.push(port);
    for (const [dio, portCfg] of pins) (this.dios[dio] as Dio).functions[portCfg] = port;
    return port;
  }

  private hookGpio(): void {
    const { registers } = this.gpio;
    const { DOUT31_0: outputs, DOE31_0: enables, RIS: flags, IMASK: mask } = registers;
    const setPins = (register: Register, value: number): void => {
      const changed = register.value ^ value;
      register.value = value & ALL_DIOS;
      this.drive(changed);
    };
    const setFlags = (value: number): void => {
      flags.value = value & ALL_DIOS;
      this.edges.clear(flags.value);
      this.updateInterrupt();
    };
    const setMask = (value: number, previous = mask.value): void => {
      mask.value = value & ALL_DIOS;
      this.edges.enable(mask.value & ~previous, flags.value);
      this.updateInterrupt();
    };
    this.gpio.hook({
      IMASK: { write: (_bits, previous) => setMask(mask.value, previous) },
      MIS: { read: () => flags.value & mask.value },
      ISET: { write: (bits) => setFlags(flags.value | bits) },
      ICLR: { write: (bits) => setFlags(flags.value & ~bits) },
      IMSET: { write: (bits) => setMask(mask.value | bits) },
      IMCLR: { write: (bits) => setMask(mask.value & ~bits) },
      DOUT31_0: { write: (_bits, previous) => this.drive(outputs.value ^ previous) },
      DOUTSET31_0: { write: (bits) => setPins(outputs, outputs.value | bits) },
      DOUTCLR31_0: { write: (bits) => setPins(outputs, outputs.value & ~bits) },
      DOUTTGL31_0: { write: (bits) => setPins(outputs, outputs.value ^ bits) },
      DOE31_0: { write: (_bits, previous) => this.drive(enables.value ^ previous) },
      DOESET31_0: { write: (bits) => setPins(enables, enables.value | bits) },
      DOECLR31_0: { write: (bits) => setPins(enables, enables.value & ~bits) },
      DOETGL31_0: { write: (bits) => setPins(enables, enables.value ^ bits) },
      DIN31_0: { read: () => this.readInputs() },
    });

    // In the byte-per-pin registers, the low byte of a pin's address is its number.
    for (const register of this.gpio.all) {
      const first = register.rules.offset & 0xff;
      const group = register.rules.offset - first;
      if (group === gpio.GPIO_O_DIN3_0) register.read = () => spread(this.readInputs() >>> first);
      else if (group === gpio.GPIO_O_DOUTTGL3_0) {
        register.write = (written) => setPins(outputs, outputs.value ^ (gather(written) << first));
      } else if (group === gpio.GPIO_O_DOUT3_0 || group === gpio.GPIO_O_DOE3_0) {
        const whole = group === gpio.GPIO_O_DOUT3_0 ? outputs : enables;
        register.read = () => spread(whole.value >>> first);
        register.write = (written, _previous, lanes) =>
          setPins(whole, (whole.value & ~(gather(lanes) << first)) | (gather(written) << first));
      }
    }
  }

  private configure(dio: Dio, previous: number): void {
    const { value: config } = dio.config;
    const selected = functionOf(config);
    const [before, port] = [dio.port, this.portOf(dio, selected)];
    // An output that nothing watches is not kept up to date, so it catches up under the old settings.
    dio.config.value = previous;
    before?.signal.refresh();
    port?.signal.refresh();
    dio.config.value = config;
    dio.port = port;
    if (before) before.dios &= ~dio.bit;
    if (port) port.dios |= dio.bit;
    else if (selected !== ioc.IOC_IOC3_PORTCFG_BASE && selected !== functionOf(previous)) {
      this.ioc.diagnose('NOT_SIMULATED', `${dio.pad.name} is routed to function ${selected}, which has no model.`);
    }
    this.watchPorts();
    this.drive(dio.bit);
    this.sense(dio, false);
    this.feed(before);
    this.feed(port);
  }

  /** What a value of PORTCFG selects on a pin: what the board says, or else the default. */
  private portOf({ pad: { described }, functions }: Dio, selected: number): Port | undefined {
    const port = described?.mux === selected ? this.named.get(described.signal) : functions[selected];
    if (port !== undefined && !this.ports.includes(port)) this.ports.push(port);
    return port;
  }

  /** Computes which outputs must be followed edge by edge: for the test or for an edge detector. */
  private watchPorts(): void {
    const sees = ({ pad, config }: Dio): boolean => pad.watched || (config.value & ioc.IOC_IOC3_EDGEDET_M) !== 0;
    for (const port of this.ports) {
      const watched = port.dios !== 0 && this.dios.some((dio) => dio.port === port && sees(dio));
      if (watched === port.watched) continue;
      port.signal.refresh();
      port.watched = watched;
      port.signal.refresh();
    }
  }

  /** DIN, after the outputs that nothing watches have caught up. */
  private readInputs(): number {
    for (const port of this.ports) {
      if (port.dios === 0 || port.watched || port.output === null) continue;
      port.signal.refresh();
      this.gpio.machine.clock.liveReads++;
    }
    return this.gpio.registers.DIN31_0.value;
  }

  /** Computes what the chip does to the pads of these pins. */
  private drive(mask: number): void {
    const { DOUT31_0: outputs, DOE31_0: enables } = this.gpio.registers;
    for (let bits = mask & ALL_DIOS; bits !== 0; bits &= bits - 1) {
      const dio = this.dios[31 - Math.clz32(bits & -bits)] as Dio;
      const { value: config } = dio.config;
      let level = dio.port?.output ?? null;
      if (functionOf(config) === ioc.IOC_IOC3_PORTCFG_BASE && enables.value & dio.bit) {
        level = outputs.value & dio.bit ? 1 : 0;
      }
      if (level !== null && config & ioc.IOC_IOC3_IOMODE_INVERTED) level = level ? 0 : 1;

      const mode = config & ioc.IOC_IOC3_IOMODE_M & ~ioc.IOC_IOC3_IOMODE_INVERTED;
      const floats = mode === (level ? ioc.IOC_IOC3_IOMODE_OPEND : ioc.IOC_IOC3_IOMODE_OPENS);
      const pull = config & ioc.IOC_IOC3_PULLCTL_M;
      const resistor = pull === ioc.IOC_IOC3_PULLCTL_PULL_UP ? 1 : pull === ioc.IOC_IOC3_PULLCTL_PULL_DOWN ? 0 : null;
      dio.pad.setInside(floats ? null : level, resistor);
    }
  }

  /** Reads a pad into DIN. While the GPIO block has no clock, as in standby, only a pin with WUENSB detects edges. */
  private sense(dio: Dio, detectEdge: boolean): void {
    const { DIN31_0: inputs, RIS: flags } = this.gpio.registers;
    const { value: config } = dio.config;
    const inverted = (config & ioc.IOC_IOC3_IOMODE_INVERTED) !== 0;
    const level = (dio.pad.level === 1) !== inverted;
    const high = level && (config & ioc.IOC_IOC3_INPEN) !== 0;
    const wanted = detectEdge && config & (level ? ioc.IOC_IOC3_EDGEDET_EDGE_POS : ioc.IOC_IOC3_EDGEDET_EDGE_NEG);
    if (wanted && !(config & ioc.IOC_IOC3_INPEN)) this.edges.miss(dio.number, INPUT_IS_OFF);
    if (high === ((inputs.value & dio.bit) !== 0)) return;
    inputs.value ^= dio.bit;
    if (wanted && config & ioc.IOC_IOC3_INPEN) {
      if (this.gpio.clocked || config & ioc.IOC_IOC3_WUENSB) {
        this.edges.detect(dio.number, flags.value);
        flags.value |= dio.bit;
        this.updateInterrupt();
      } else {
        this.edges.miss(dio.number, `only an input with IOC's WUENSB bit sees edges while ${this.gpio.whyUnclocked()}`);
      }
    }
    this.feed(dio.port);
  }

  private edgesThatNeedClock(): string | null {
    const { value: unmasked } = this.gpio.registers.IMASK;
    if (unmasked === 0) return null;
    const needsClock = ({ bit, config: { value } }: Dio): boolean =>
      (unmasked & bit) !== 0 && (value & ioc.IOC_IOC3_EDGEDET_M) !== 0 && (value & ioc.IOC_IOC3_WUENSB) === 0;
    const pins = this.dios.flatMap((dio, number) => (needsClock(dio) ? [`DIO${number}`] : []));
    return pins.length === 0 ? null : `watching ${pins.join(', ')} for an edge, without WUENSB`;
  }

  private feed(port: Port | undefined): void {
    if (port === undefined) return;
    const level = this.gpio.registers.DIN31_0.value & port.dios ? 1 : 0;
    if (level !== port.level) port.signal.input((port.level = level));
  }

  private updateInterrupt(): void {
    const { RIS: flags, IMASK: mask } = this.gpio.registers;
    this.edgeInterrupt.set((flags.value & mask.value) !== 0);
  }
}
