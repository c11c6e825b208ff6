import { createDevice, type Level } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';
import { edgesOf, fail, handle, poweredDevice, SPARE_INT } from '../../fixture';

const edge = (cycles: number, level: Level) => ({ at: { cycles }, level });
const flat = (edges: [number, number][]) => edges.map(([level, cycle]) => `${level}@${cycle}`).join(' ');

describe('levels', () => {
  test('drive reports changes only, and takes no time', () => {
    const device = createDevice();
    const edges = edgesOf(device, 4);
    for (const level of [0, 1, 1, 0] as const) device.pin(4).drive(level);
    expect([flat(edges), device.cycles]).toEqual(['1@0 0@0', 0]);
  });

  test.each([
    ['its pull-up', lib.IOC_IOPULL_UP, 0, 1],
    ['its pull-down', lib.IOC_IOPULL_DOWN, 1, 0],
    ['its last level, with no pull', lib.IOC_NO_IOPULL, 1, 1],
  ] as const)('a released pin goes to %s', (_, pull, driven, released) => {
    const pin = createDevice().pin(4);
    lib.IOCIOPortPullSet(4, pull);
    pin.drive(driven);
    expect(pin.level).toBe(driven);
    pin.release();
    expect(pin.level).toBe(released);
  });

  test("the chip's output wins against the test, with one diagnostic", () => {
    const device = poweredDevice();
    lib.IOCPinTypeGpioOutput(4);
    device.pin(4).drive(1);
    device.pin(4).drive(1);
    expect([device.pin(4).level, codesOf(device)]).toEqual([0, ['PIN_CONTENTION']]);
  });

  test.each([-1, 31, 1.5, '3', undefined])('there is no pin %p', (dio) => {
    expect(errorOf(() => createDevice().pin(dio as never)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('sources', () => {
  test.each([
    [{ hz: 480_000 }, '1@0 0@50 1@100 0@150 1@200'],
    [{ hz: 480_000, duty: 0.25 }, '1@0 0@25 1@100 0@125 1@200'],
    [{ hz: 480_000, duty: 0.99 }, '1@0 0@99 1@100 0@199 1@200'],
    [{ hz: 480_000, duty: 1 }, '1@0'],
    [{ hz: 480_000, duty: 0 }, ''],
  ])('square(%j) gives "%s"', (wave, expected) => {
    const device = createDevice();
    const edges = edgesOf(device, 0);
    device.pin(0).square(wave);
    device.runFor({ cycles: 200 });
    expect(flat(edges)).toBe(expected);
  });

  test('a phase of exactly one cycle is allowed', () => {
    const device = createDevice();
    const edges = edgesOf(device, 0);
    device.pin(0).square({ hz: 4_800_000, duty: 0.9 });
    device.runFor({ cycles: 10 });
    expect(flat(edges)).toBe('1@0 0@9 1@10');
  });

  test('a period that is no whole number of cycles does not drift', () => {
    const device = createDevice();
    const edges = edgesOf(device, 0);
    device.pin(0).square({ hz: 32_768 });
    device.runFor({ seconds: 1 });
    expect([edges.length, edges.at(-1)]).toEqual([65_537, [1, 48_000_000]]);
    expect(edges.every(([, cycle], n) => Math.abs(cycle - (n * 48e6) / 65_536) <= 0.5)).toBe(true);
  });

  test('play counts from the call, and holds the last level', () => {
    const device = createDevice();
    const edges = edgesOf(device, 0);
    device.runFor({ cycles: 100 });
    device.pin(0).play([edge(0, 1), edge(5, 0), edge(7, 0), { at: { us: 1 }, level: 1 }]);
    device.runFor({ ms: 1 });
    expect(flat(edges)).toBe('1@100 0@105 1@148');
  });

  test('each source replaces the one before', () => {
    const device = createDevice();
    const [pin, other] = [device.pin(0), device.pin(1)];
    const edges = edgesOf(device, 0);
    pin.square({ hz: 480_000 });
    pin.play([edge(70, 0), edge(90, 1)]);
    device.runFor({ cycles: 80 });
    other.connect(pin);
    device.runFor({ cycles: 80 });
    pin.drive(0);
    other.drive(1);
    expect(flat(edges)).toBe('1@0 0@70');
  });

  test.each([
    ['drive', 2],
    ['drive', true],
    ['square', 1000],
    ['square', { hz: 0 }],
    ['square', { hz: 1e-12 }],
    ['square', { hz: '5' }],
    ['square', { hz: 24_000_001 }],
    ['square', { hz: 1, duty: 50 }],
    ['square', { hz: 1e6, duty: 0.001 }],
    ['square', { hz: 1, dutyCycle: 0.1 }],
    ['play', edge(1, 1)],
    ['play', [edge(2, 1), edge(1, 0)]],
    ['play', [edge(1, 0), { at: 5, level: 1 }]],
    ['play', [{ at: { ms: 1 }, level: 'high' }]],
    ['connect', 3],
    ['onChange', null],
  ] as const)('%s(%j) is rejected, and the old source plays on', (method, argument) => {
    const device = createDevice();
    const edges = edgesOf(device, 0);
    device.pin(0).play([edge(10, 1)]);
    expect(errorOf(() => device.pin(0)[method](argument as never)).code).toBe('INVALID_ARGUMENT');
    device.runFor({ cycles: 20 });
    expect(flat(edges)).toBe('1@10');
  });
});

describe('connect', () => {
  test('passes a level down a chain of pins in the same cycle', () => {
    const device = createDevice();
    const edges = edgesOf(device, 2);
    device.pin(0).drive(1);
    device.pin(1).connect(device.pin(2));
    device.pin(0).connect(device.pin(1));
    device.pin(0).play([edge(10, 0)]);
    device.runFor({ cycles: 20 });
    expect(flat(edges)).toBe('1@0 0@10');
  });

  test('rejects to wire a pin to itself', () => {
    const pin = createDevice().pin(0);
    expect(errorOf(() => pin.connect(pin)).code).toBe('INVALID_ARGUMENT');
  });

  test("replays edges on another device's own clock", () => {
    const [source, sink] = [createDevice(), createDevice()];
    source.runFor({ cycles: 7 });
    sink.runFor({ cycles: 1000 });
    const edges = edgesOf(sink, 1);
    source.pin(0).connect(sink.pin(1));
    source.pin(0).play([edge(10, 1), edge(30, 0)]);
    source.runFor({ cycles: 50 });
    expect(edges).toEqual([]);
    sink.runFor({ cycles: 50 });
    expect([flat(edges), codesOf(sink)]).toEqual(['1@1010 0@1030', []]);
  });

  test('warns when the following device has run past the edges', () => {
    const [source, sink] = [createDevice(), createDevice()];
    source.pin(0).connect(sink.pin(1));
    source.pin(0).play([edge(10, 1), edge(30, 0)]);
    sink.runFor({ cycles: 50 });
    source.runFor({ cycles: 50 });
    expect(codesOf(sink)).toEqual(['EDGE_LOST']);
  });

  test('the driving device runs on after the other is closed', () => {
    const [source, sink] = [createDevice(), createDevice()];
    const edges = edgesOf(sink, 1);
    source.pin(0).connect(sink.pin(1));
    sink.close();
    source.pin(0).drive(1);
    expect([source.pin(0).level, edges]).toEqual([1, []]);
  });
});

describe('listeners', () => {
  test('one that throws costs the others no edge, and the wave goes on', () => {
    const device = createDevice();
    device.pin(0).onChange((_, cycle) => cycle === 50 && fail());
    const edges = edgesOf(device, 0);
    device.pin(0).square({ hz: 480_000 });
    expect(() => device.runFor({ cycles: 200 })).toThrow('boom');
    device.runFor({ cycles: 100 });
    expect(flat(edges)).toBe('1@0 0@50 1@100 0@150');
  });

  test('one that has unsubscribed is not called, even for an edge that has already come', () => {
    const device = createDevice();
    const levels: Level[] = [];
    const stop = device.pin(0).onChange((level) => levels.push(level) && stop());
    device.pin(0).play([edge(5, 1), edge(5, 0)]);
    device.runFor({ cycles: 10 });
    expect(levels).toEqual([1]);
  });

  test('one may drive pins and touch registers in answer to firmware', () => {
    const device = poweredDevice();
    lib.IOCPinTypeGpioOutput(0);
    lib.IOCPinTypeGpioInput(1);
    const seen: number[] = [];
    device.pin(0).onChange((level) => {
      device.pin(1).drive(level);
      seen.push(lib.GPIO_readDio(1));
    });
    lib.GPIO_setDio(0);
    lib.GPIO_clearDio(0);
    expect(seen).toEqual([1, 0]);
  });

  test("one acts on its pin's device, whichever is current", () => {
    const [first, second] = [createDevice(), createDevice()];
    first.pin(0).onChange(() => lib.CPUdelay(1));
    first.pin(0).drive(1);
    expect([first.cycles, second.cycles]).toEqual([4, 0]);
  });

  test('an interrupt that one raises during a sleep wakes the CPU', () => {
    const device = createDevice();
    const handler = jest.fn();
    handle(SPARE_INT, handler);
    device.pin(0).onChange(() => lib.IntPendSet(SPARE_INT));
    device.pin(0).play([edge(100, 1)]);
    lib.CPUwfi();
    expect(handler).toHaveBeenCalledTimes(1);
  });
});
