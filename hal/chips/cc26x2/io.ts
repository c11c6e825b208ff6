import type { Block, Register } from '../../core/bus/block';
import type { Machine } from '../../core/machine';
import type { InterruptLine } from '../../core/cpu/interrupts';
import { EdgeFlags, INPUT_IS_OFF } from '../../core/diagnostics/edge-flags';
import type { Level, Pad } from '../../core/io/pins';
import type { Gpt, Half } from './gpt/gpt';
import { INT_AON_GPIO_EDGE } from './hw/ints.generated';
import {
  IOC_IOCFG0_EDGE_DET_M,
  IOC_IOCFG0_EDGE_DET_NEG,
  IOC_IOCFG0_EDGE_DET_POS,
  IOC_IOCFG0_EDGE_IRQ_EN,
  IOC_IOCFG0_IE,
  IOC_IOCFG0_IOMODE_INV,
  IOC_IOCFG0_IOMODE_M,
  IOC_IOCFG0_IOMODE_OPENDR,
  IOC_IOCFG0_IOMODE_OPENSRC,
  IOC_IOCFG0_PORT_ID_GPIO,
  IOC_IOCFG0_PORT_ID_M,
  IOC_IOCFG0_PORT_ID_PORT_EVENT0,
  IOC_IOCFG0_PULL_CTL_DWN,
  IOC_IOCFG0_PULL_CTL_M,
  IOC_IOCFG0_PULL_CTL_UP,
} from './hw/ioc.generated';
import { EVENT_BASE, GPIO_BASE, IOC_BASE } from './hw/memmap.generated';
import { ALWAYS_ACTIVE, EVENT_LAYOUT, FIRST_PORT_EVENT } from './layout/event';
import { GPIO_LAYOUT } from './layout/gpio';
import { IOC_LAYOUT } from './layout/ioc';

/** A DIO: its pad, its configuration word, and its bit in the GPIO registers. */
interface Dio {
  readonly pad: Pad;
  readonly config: Register;
  readonly number: number;
  readonly bit: number;
}

/** One of the eight port events, each of which joins pins to a timer half. */
interface Port {
  readonly timer: Gpt;
  readonly half: Half;
  /** The event fabric's choice of that half's input. */
  readonly selector: Register;
  /** The pins that are routed to it, as a mask. */
  dios: number;
  /** Whether anything would see each edge on those pins. */
  watched: boolean;
  output: Level | null;
}

const portIdOf = (config: number): number => config & IOC_IOCFG0_PORT_ID_M;

/** Everything between the pads and the peripherals: the I/O controller, the GPIO block and the timers' inputs. */
export class Io {
  readonly gpio: Block<keyof typeof GPIO_LAYOUT>;
  private readonly ioc: Block;
  private readonly dios: Dio[];
  private readonly ports: Port[];
  private readonly edgeInterrupt: InterruptLine;
  private readonly edges: EdgeFlags;
  /** The pins whose edge flags reach the CPU. */
  private interrupting = 0;

  constructor(machine: Machine, timers: readonly Gpt[]) {
    const ioc = (this.ioc = machine.attach({ name: 'IOC', base: IOC_BASE, registers: IOC_LAYOUT }));
    const gpio = (this.gpio = machine.attach({ name: 'GPIO', base: GPIO_BASE, registers: GPIO_LAYOUT }));
    const event = machine.attach({ name: 'EVENT', base: EVENT_BASE, registers: EVENT_LAYOUT });
    this.edgeInterrupt = gpio.interrupt(INT_AON_GPIO_EDGE);
    this.edges = new EdgeFlags(gpio, this.edgeInterrupt, () => this.interrupting);

    this.dios = ioc.all
      .slice(0, machine.chip.pinCount)
      .map((config, dio) => ({ pad: machine.pins.get(dio), config, number: dio, bit: 1 << dio }));
    for (const dio of this.dios) {
      dio.pad.watchers.add(() => this.sense(dio, true));
      dio.pad.onWatched = () => this.watchPorts();
      dio.config.write = (_written, previous) => this.configure(dio, previous);
    }

    this.ports = event.all.map((selector, index) => {
      const port: Port = {
        timer: timers[index >> 1] as Gpt,
        half: index & 1 ? 1 : 0,
        selector,
        dios: 0,
        watched: false,
        output: null,
      };
      selector.write = () => this.select(port, event);
      return port;
    });
    for (const [index, timer] of timers.entries()) {
      const port = (half: Half): Port => this.ports[2 * index + half] as Port;
      timer.pins = {
        isWatched: (half) => port(half).watched,
        drive: (half, level) => {
          port(half).output = level;
          this.drive(port(half).dios);
        },
      };
    }

    gpio.hookLater(() => this.hookGpio());
    const reconfigure = (): void => {
      for (const dio of this.dios) this.configure(dio, dio.config.value);
    };
    ioc.onReset(() => {
      reconfigure();
      // Only a power cycle resets the IOC. The edges that came as the outputs were released belong to the time before it.
      gpio.registers.EVFLAGS31_0.value = 0;
    });
    gpio.onReset(reconfigure);
  }

  private hookGpio(): void {
    const { registers } = this.gpio;
    const { DOUT31_0: outputs } = registers;
    const setOutputs = (value: number): void => {
      const changed = outputs.value ^ value;
      outputs.value = value >>> 0;
      this.drive(changed);
    };
    const driveChanged = (register: Register) => (_written: number, previous: number) => {
      this.drive(register.value ^ previous);
    };
    this.gpio.hook({
      DOUT31_0: { write: driveChanged(outputs) },
      DOE31_0: { write: driveChanged(registers.DOE31_0) },
      DOUTSET31_0: { write: (bits) => setOutputs(outputs.value | bits) },
      DOUTCLR31_0: { write: (bits) => setOutputs(outputs.value & ~bits) },
      DOUTTGL31_0: { write: (bits) => setOutputs(outputs.value ^ bits) },
      DIN31_0: { read: () => this.readInputs() },
      EVFLAGS31_0: {
        write: () => {
          this.edges.clear(registers.EVFLAGS31_0.value);
          this.updateInterrupt();
        },
      },
    });

    // In the byte-per-pin registers, a byte's address is its pin's number.
    const gather = (word: number): number =>
      [0, 1, 2, 3].reduce((bits, n) => bits | (((word >>> (8 * n)) & 1) << n), 0);
    for (const register of this.gpio.all.filter(({ rules }) => rules.offset < 32)) {
      const first = register.rules.offset;
      register.write = (written, _previous, lanes) =>
        setOutputs((outputs.value & ~(gather(lanes) << first)) | (gather(written) << first));
    }
  }

  private portOf(config: number): Port | undefined {
    return this.ports[portIdOf(config) - IOC_IOCFG0_PORT_ID_PORT_EVENT0];
  }

  private configure(dio: Dio, previous: number): void {
    const { value: config } = dio.config;
    const port = this.portOf(config);
    // An output that nothing watches is not kept up to date, so its timer catches up under the old settings.
    dio.config.value = previous;
    this.portOf(previous)?.timer.refresh();
    port?.timer.refresh();
    dio.config.value = config;
    for (const other of this.ports) other.dios = other === port ? other.dios | dio.bit : other.dios & ~dio.bit;
    this.watchPorts();
    if (!port && portIdOf(config) !== IOC_IOCFG0_PORT_ID_GPIO && portIdOf(config) !== portIdOf(previous)) {
      this.ioc.diagnose('NOT_SIMULATED', `${dio.pad.name} is routed to port ${portIdOf(config)}, which has no model.`);
    }

    this.interrupting = config & IOC_IOCFG0_EDGE_IRQ_EN ? this.interrupting | dio.bit : this.interrupting & ~dio.bit;
    if (config & ~previous & IOC_IOCFG0_EDGE_IRQ_EN) this.edges.enable(dio.bit, this.gpio.registers.EVFLAGS31_0.value);
    this.drive(dio.bit);
    this.sense(dio, false);
    this.feedTimers();
  }

  /** Computes which timer outputs must be followed edge by edge: for the test, an edge detector or the other half. */
  private watchPorts(): void {
    const sees = ({ pad, config }: Dio): boolean => pad.watched || (config.value & IOC_IOCFG0_EDGE_DET_M) !== 0;
    for (const port of this.ports) {
      const watched =
        port.dios !== 0 &&
        (this.dios.some((dio) => port.dios & dio.bit && sees(dio)) ||
          this.ports.some((other) => other !== port && this.sourceOf(other) === port));
      if (watched === port.watched) continue;
      port.timer.refresh();
      port.watched = watched;
      port.timer.refresh();
    }
  }

  /** DIN, after the outputs that nothing watches have caught up. */
  private readInputs(): number {
    for (const port of this.ports) {
      if (port.dios === 0 || port.watched || port.output === null) continue;
      port.timer.refresh();
      this.gpio.machine.clock.liveReads++;
    }
    return this.gpio.registers.DIN31_0.value;
  }

  /** Computes what the chip does to the pads of these pins. */
  private drive(mask: number): void {
    const { DOUT31_0: outputs, DOE31_0: enables } = this.gpio.registers;
    for (let bits = mask; bits !== 0; bits &= bits - 1) {
      const dio = this.dios[31 - Math.clz32(bits & -bits)];
      if (dio === undefined) continue;
      const { value: config } = dio.config;
      let level = this.portOf(config)?.output ?? null;
      if (portIdOf(config) === IOC_IOCFG0_PORT_ID_GPIO && enables.value & dio.bit)
        level = outputs.value & dio.bit ? 1 : 0;
      if (level !== null && config & IOC_IOCFG0_IOMODE_INV) level = level ? 0 : 1;

      const mode = config & IOC_IOCFG0_IOMODE_M & ~IOC_IOCFG0_IOMODE_INV;
      const floats = mode === (level ? IOC_IOCFG0_IOMODE_OPENDR : IOC_IOCFG0_IOMODE_OPENSRC);
      const pull = config & IOC_IOCFG0_PULL_CTL_M;
      const resistor = pull === IOC_IOCFG0_PULL_CTL_UP ? 1 : pull === IOC_IOCFG0_PULL_CTL_DWN ? 0 : null;
      dio.pad.setInside(floats ? null : level, resistor);
    }
  }

  /** Reads a pad into DIN. Edge detection is always powered, so it works with the GPIO clock off, and in standby. */
  private sense(dio: Dio, detectEdge: boolean): void {
    const { DIN31_0: inputs, EVFLAGS31_0: flags } = this.gpio.registers;
    const { value: config } = dio.config;
    const level = (dio.pad.level === 1) !== ((config & IOC_IOCFG0_IOMODE_INV) !== 0);
    const high = level && (config & IOC_IOCFG0_IE) !== 0;
    const wanted = detectEdge && config & (level ? IOC_IOCFG0_EDGE_DET_POS : IOC_IOCFG0_EDGE_DET_NEG);
    if (wanted && !(config & IOC_IOCFG0_IE)) this.edges.miss(dio.number, INPUT_IS_OFF);
    if (high !== ((inputs.value & dio.bit) !== 0)) {
      inputs.value ^= dio.bit;
      if (wanted && config & IOC_IOCFG0_IE) {
        this.edges.detect(dio.number, flags.value);
        flags.value |= dio.bit;
      }
      if (this.portOf(config)) this.feedTimers();
    }
    this.updateInterrupt();
  }

  private updateInterrupt(): void {
    this.edgeInterrupt.set((this.gpio.registers.EVFLAGS31_0.value & this.interrupting) !== 0);
  }

  /** The port event that a half's selector picks, if it is one of the two that its timer can see. */
  private sourceOf(port: Port): Port | undefined {
    const source = this.ports[port.selector.value - FIRST_PORT_EVENT];
    return source?.timer === port.timer ? source : undefined;
  }

  private select(port: Port, event: Block): void {
    const { value, rules } = port.selector;
    if (!this.sourceOf(port) && value !== 0 && value !== ALWAYS_ACTIVE) {
      event.diagnose('NOT_SIMULATED', `${rules.name} selects event ${value}, but only the timer's own pins reach it.`);
    }
    this.watchPorts();
    this.feedTimers();
  }

  private feedTimers(): void {
    const { DIN31_0: inputs } = this.gpio.registers;
    for (const port of this.ports) {
      const high = port.selector.value === ALWAYS_ACTIVE || (inputs.value & (this.sourceOf(port)?.dios ?? 0)) !== 0;
      port.timer.input(port.half, high ? 1 : 0);
    }
  }
}
