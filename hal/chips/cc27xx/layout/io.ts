import type { Access, BlockLayout, RegisterLayout } from '../../../core/bus/registers';

export const DIO_COUNT = 31;
const DIOS = Array.from({ length: DIO_COUNT }, (_, dio) => dio);
const EACH_DIO = Object.fromEntries(DIOS.map((dio) => [`DIO${dio}`, 2 ** dio]));

const bitPerPin = (offset: number, access: Access): RegisterLayout => ({ offset, access, fields: EACH_DIO });

/** Eight registers with a byte for each pin, so that a byte access concerns one pin alone. */
function bytePerPin(name: string, base: number, access: Access): BlockLayout {
  return Object.fromEntries(
    DIOS.filter((dio) => dio % 4 === 0).map((first) => {
      const fields = Object.fromEntries(
        DIOS.slice(first, first + 4).map((dio, lane) => [`DIO${dio}`, 1 << (8 * lane)]),
      );
      return [`${name}${first + 3}_${first}`, { offset: base + first, access, fields }];
    }),
  );
}

/** The registers of the GPIO block. */
export const GPIO_LAYOUT = {
  IMASK: bitPerPin(0x44, 'RW'),
  RIS: bitPerPin(0x4c, 'RO'),
  MIS: bitPerPin(0x54, 'RO'),
  ISET: bitPerPin(0x5c, 'WO'),
  ICLR: bitPerPin(0x64, 'WO'),
  IMSET: bitPerPin(0x6c, 'WO'),
  IMCLR: bitPerPin(0x74, 'WO'),
  ...bytePerPin('DOUT', 0x100, 'RW'),
  DOUT31_0: bitPerPin(0x200, 'RW'),
  DOUTSET31_0: bitPerPin(0x210, 'WO'),
  DOUTCLR31_0: bitPerPin(0x220, 'WO'),
  DOUTTGL31_0: bitPerPin(0x230, 'WO'),
  ...bytePerPin('DOUTTGL', 0x300, 'WO'),
  ...bytePerPin('DOE', 0x400, 'RW'),
  DOE31_0: bitPerPin(0x500, 'RW'),
  DOESET31_0: bitPerPin(0x510, 'WO'),
  DOECLR31_0: bitPerPin(0x520, 'WO'),
  DOETGL31_0: bitPerPin(0x530, 'WO'),
  ...bytePerPin('DIN', 0x600, 'RO'),
  DIN31_0: bitPerPin(0x700, 'RO'),
} as const satisfies BlockLayout;

const SWITCH = { DIS: 0, EN: 1 };
const PIN_FIELDS: RegisterLayout['fields'] = {
  HYSTEN: { mask: 0x4000_0000, values: SWITCH },
  INPEN: { mask: 0x2000_0000, values: SWITCH },
  IOMODE: { mask: 0x700_0000, values: { NORMAL: 0, INVERTED: 1, OPEND: 2, OPEND_INV: 3, OPENS: 4, OPENS_INV: 5 } },
  WUCFGSD: { mask: 0x30_0000, values: { DIS_0: 0, DIS_1: 1, WAKE_LOW: 2, WAKE_HIGH: 3 } },
  WUENSB: { mask: 0x4_0000, values: SWITCH },
  EDGEDET: { mask: 0x3_0000, values: { EDGE_DIS: 0, EDGE_NEG: 1, EDGE_POS: 2, EDGE_BOTH: 3 } },
  PULLCTL: { mask: 0x6000, values: { PULL_DIS: 0, PULL_DOWN: 1, PULL_UP: 2 } },
  SLEWRED: { mask: 0x1000, values: { NORMAL: 0, REDUCED: 1 } },
  IOCURR: { mask: 0xc00, values: { CUR_2MA: 0, CUR_4MA: 1, CUR_8MA: 2 } },
  IOSTR: { mask: 0x300, values: { AUTO: 0, MIN: 1, MEDIUM: 2, MAX: 3 } },
  PORTCFG: { mask: 0x7, values: { BASE: 0, PFUNC1: 1, PFUNC2: 2, PFUNC3: 3, PFUNC4: 4, PFUNC5: 5, ANA: 6, DTB: 7 } },
};

/** The registers of the I/O controller: one for each pin. */
export const IOC_LAYOUT: BlockLayout = Object.fromEntries(
  DIOS.map((dio) => [`IOC${dio}`, { offset: 0x100 + 4 * dio, fields: PIN_FIELDS }]),
);
