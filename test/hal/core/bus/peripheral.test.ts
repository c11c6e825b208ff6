import { addressOf, createDevice, readReg, releaseAddress, writeReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';
import { fail, handle, spare, SPARE_BASE, SPARE_INT } from '../../fixture';

describe("a user's peripheral", () => {
  test('takes virtual time, writes to memory, drives a pin and interrupts', () => {
    const device = createDevice();
    const block = device.attach({
      name: 'FILL',
      base: SPARE_BASE,
      registers: { TARGET: { offset: 0 }, DONE: { offset: 4, access: 'W1C' } },
    });
    const wire = block.interrupt(SPARE_INT);
    const finish = block.alarm(() => {
      block.memory(block.registers.TARGET.value, 2)?.fill(7);
      block.pin(9).drive(1);
      block.registers.DONE.value = 1;
      wire.set(true);
    });
    block.hook({
      TARGET: { write: () => finish.after(100) },
      DONE: { write: () => wire.set(block.registers.DONE.value !== 0) },
    });
    const times: number[] = [];
    handle(SPARE_INT, () => times.push(device.cycles) && writeReg(SPARE_BASE + 4, 1));

    const buffer = new Uint8Array(4);
    const started = device.cycles;
    writeReg(SPARE_BASE, addressOf(buffer) + 1);
    expect([...buffer]).toEqual([0, 0, 0, 0]);
    device.runFor({ ms: 1 });
    expect([[...buffer], times, device.pin(9).level]).toEqual([[0, 7, 7, 0], [started + 100], 1]);
  });

  test('a reset restores its registers, cancels its alarms, lowers its wire, and then tells it', () => {
    const device = createDevice();
    const block = spare(device);
    const seen: number[] = [];
    block.onReset(() => seen.push(block.registers.DATA.value));
    writeReg(SPARE_BASE, 5);
    block.alarm(fail).after(10);
    block.interrupt(SPARE_INT).set(true);
    device.reset();
    device.runFor({ ms: 1 });
    expect([seen, lib.IntPendGet(SPARE_INT)]).toEqual([[0], false]);
  });

  test('one that overlaps another block is rejected whole', () => {
    const registers = { FREE: { offset: 0 }, TAKEN: { offset: 4 } };
    const error = errorOf(() => createDevice().attach({ name: 'X', base: lib.GPT0_BASE + 0x14, registers }));
    expect(error.message).toMatch(/X.TAKEN at 0x40010018 overlaps GPT0.IMR/);
    expect(errorOf(() => readReg(lib.GPT0_BASE + 0x14)).code).toBe('BUS_FAULT');
  });

  test.each([
    { name: 5 },
    { base: SPARE_BASE + 2 },
    { base: undefined },
    { size: 4 },
    { registers: null },
    { registers: { A: 0 } },
    { registers: { A: { offset: 2 } } },
    { registers: { A: { offset: -4 } } },
    { registers: { A: { offset: 0xc000_0000 } } },
    { registers: { A: { offset: 0, rest: 1 } } },
    { registers: { A: { offset: 0, reset: 0.5 } } },
    { registers: { A: { offset: 0, access: 'rw' } } },
    { registers: { A: { offset: 0, fields: 0xff } } },
    { registers: { A: { offset: 0, fields: { F: {} } } } },
    { registers: { A: { offset: 0, fields: { F: { mask: 1, acess: 'RO' } } } } },
    { registers: { A: { offset: 0 }, B: { offset: 0 } } },
  ])('a declaration with %j is rejected', (slip) => {
    const declaration = { name: 'X', base: SPARE_BASE, registers: { A: { offset: 0 } }, ...slip };
    expect(errorOf(() => createDevice().attach(declaration as never)).code).toBe('INVALID_ARGUMENT');
  });

  test('bad arguments from its model are rejected where they are passed', () => {
    const block = spare(createDevice());
    const address = addressOf(new Uint8Array(8));
    const calls = [
      () => block.alarm(100 as never),
      () => block.onReset(undefined as never),
      () => block.hook(undefined as never),
      () => block.interrupt(lib.NUM_INTERRUPTS),
      () => block.pin(31),
      () => block.memory(address, -1),
      () => block.memory(address + 0.5, 1),
    ];
    expect(calls.map((call) => errorOf(call).code)).toEqual(calls.map(() => 'INVALID_ARGUMENT'));
  });
});

describe('addressOf', () => {
  test('gives a buffer one address, as aligned as the buffer is', () => {
    createDevice();
    const whole = new Uint8Array(16);
    const views = [0, 1, 2, 3, 4].map((offset) => whole.subarray(offset));
    const addresses = views.map(addressOf);
    expect(addresses.map((address) => address % 4)).toEqual([0, 1, 2, 3, 0]);
    expect(views.map(addressOf)).toEqual(addresses);
  });

  test('reaches the bytes of a Uint32Array or a Buffer without a copy', () => {
    const block = spare(createDevice());
    const [words, buffer] = [new Uint32Array(2), Buffer.from('abc')];
    block.memory(addressOf(words) + 4, 4)!.set([1, 2, 3, 4]);
    block.memory(addressOf(buffer), 1)!.fill(0x41);
    expect([[...words], buffer.toString()]).toEqual([[0, 0x04030201], 'Abc']);
  });

  test('an overrun reaches nothing, not even the next buffer', () => {
    const block = spare(createDevice());
    const address = addressOf(new Uint8Array(16));
    addressOf(new Uint8Array(16));
    const views = [block.memory(address, 17), block.memory(address - 1, 2), block.memory(address + 16, 16)];
    expect(views).toEqual([null, null, null]);
  });

  test('a released address is dead, and can be lent again', () => {
    const block = spare(createDevice());
    const [first, second] = [new Uint8Array(8), new Uint8Array(8)];
    const [address, kept] = [addressOf(first), addressOf(second)];
    releaseAddress(first);
    releaseAddress(first);
    expect([block.memory(address, 1), block.memory(kept, 8)?.buffer === second.buffer]).toEqual([null, true]);
    expect(addressOf(new Uint8Array(8))).toBe(address);
  });

  test('an address means nothing to another device', () => {
    createDevice();
    const address = addressOf(new Uint8Array(8));
    expect(spare(createDevice()).memory(address, 1)).toBeNull();
  });

  test('running out of addresses names the fix', () => {
    createDevice();
    const large = new Uint8Array(2 ** 24);
    const lendMany = () => Array.from({ length: 64 }, () => addressOf(large.subarray()));
    expect(errorOf(lendMany).message).toContain('releaseAddress');
  });

  test.each([['secret'], [[1, 2]], [null], [new ArrayBuffer(4)]])('%p is rejected, and not quoted', (bad) => {
    createDevice();
    const error = errorOf(() => addressOf(bad as never));
    expect([error.code, /secret|1, ?2/.test(error.message)]).toEqual(['INVALID_ARGUMENT', false]);
  });
});
