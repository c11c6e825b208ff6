import type { BlockLayout, RegisterLayout } from '../../../core/bus/registers';

/** The size of a mailbox. */
export const MAILBOX_WORDS = 64;

/** The HSM's wrapper. */
export const HSM_LAYOUT = {
  CTL: {
    offset: 0x4,
    fields: {
      CPUIDUNLK: 0x80000000,
      CPUIDSEL: 0x40000000,
      REFMARK: { mask: 0x80, access: 'WO' },
      DMAFWDIS: 0x40,
      OTPBUSY: { mask: 0x20, access: 'RO' },
      OTPEVTST: { mask: 0x10, access: 'RO' },
      OTPEVTCLR: { mask: 0x8, access: 'WO' },
      OTPEVTEN: 0x4,
      PKABORT: { mask: 0x2, access: 'WO' },
    },
  },
} as const satisfies BlockLayout;

const SOURCES = { MBLNKABL: 0x10, MB2DONE: 0x8, MB2FREE: 0x4, MB1DONE: 0x2, MB1FREE: 0x1 };

/** The registers of HSMCRYPTO, with the first word of each side of mailbox 1. */
export const HSMCRYPTO_LAYOUT = {
  MB1IN: { offset: 0, secret: true, access: 'WO' },
  MB1OUT: { offset: 0, secret: true, access: 'RO' },
  AICPOL: { offset: 0x3e00, fields: SOURCES },
  AICTYPE: { offset: 0x3e04, fields: SOURCES },
  AICEN: { offset: 0x3e08, fields: SOURCES },
  AICRSTA: { offset: 0x3e0c, access: 'RO', fields: SOURCES },
  AICENSET: { offset: 0x3e0c, access: 'WO', fields: SOURCES },
  AICENSTA: { offset: 0x3e10, access: 'RO', fields: SOURCES },
  AICACK: { offset: 0x3e10, access: 'WO', fields: SOURCES },
  AICENCLR: { offset: 0x3e14, access: 'WO', fields: SOURCES },
  MBSTA: {
    offset: 0x3f00,
    access: 'RO',
    fields: {
      MB2AVAIL: 0x80,
      MB2LNKD: 0x40,
      MB2OUT: 0x20,
      MB2IN: 0x10,
      MB1AVAIL: 0x8,
      MB1LNKD: 0x4,
      MB1OUT: 0x2,
      MB1IN: 0x1,
    },
  },
  MBCTL: {
    offset: 0x3f00,
    access: 'WO',
    fields: {
      MB2ULNK: 0x80,
      MB2LNK: 0x40,
      MB2OUT: 0x20,
      MB2IN: 0x10,
      MB1UNLNK: 0x8,
      MB1LNK: 0x4,
      MB1OUT: 0x2,
      MB1IN: 0x1,
    },
  },
  MBLNKID: { offset: 0x3f08, fields: { MB2PACC: 0x80, MB2LNKID: 0x70, MB1PACC: 0x8, MB1LNKID: 0x7 } },
  MBLCKOUT: { offset: 0x3f10, fields: { MB2LKOUT: 0xff00, MB1LKOUT: 0xff } },
  MODSTA: {
    offset: 0x3fe0,
    reset: 0x200,
    access: 'RO',
    fields: {
      FATAL: 0x80000000,
      FWACPTD: 0x800000,
      FWCKDONE: 0x400000,
      CRC24ERR: 0x400,
      CRC24OK: 0x200,
      CRC24BSY: 0x100,
    },
  },
} as const satisfies BlockLayout;

/** The name of a word of one side of mailbox 1. */
export type MailboxWord = `MB1${'IN' | 'OUT'}${string}`;

/** Names a word of mailbox 1. TI names only the first. */
export const mailboxWord = (side: 'IN' | 'OUT', index: number): MailboxWord =>
  `MB1${side}${index === 0 ? '' : `[${index}]`}`;

/** Every word of mailbox 1. */
export const MAILBOX_LAYOUT: BlockLayout<MailboxWord> = Object.fromEntries(
  Array.from({ length: MAILBOX_WORDS }, (_, index): [MailboxWord, RegisterLayout][] => [
    [mailboxWord('IN', index), { offset: 4 * index, secret: true, access: 'WO' }],
    [mailboxWord('OUT', index), { offset: 4 * index, secret: true, access: 'RO' }],
  ]).flat(),
);
