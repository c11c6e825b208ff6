// Written by `npm run generate` from the layouts. Edit those, not this.

/** Offset of GPIO's DOUT3_0 register. */ export const GPIO_O_DOUT3_0 = 0x0;
/** Offset of GPIO's DOUT7_4 register. */ export const GPIO_O_DOUT7_4 = 0x4;
/** Offset of GPIO's DOUT11_8 register. */ export const GPIO_O_DOUT11_8 = 0x8;
/** Offset of GPIO's DOUT15_12 register. */ export const GPIO_O_DOUT15_12 = 0xc;
/** Offset of GPIO's DOUT19_16 register. */ export const GPIO_O_DOUT19_16 = 0x10;
/** Offset of GPIO's DOUT23_20 register. */ export const GPIO_O_DOUT23_20 = 0x14;
/** Offset of GPIO's DOUT27_24 register. */ export const GPIO_O_DOUT27_24 = 0x18;
/** Offset of GPIO's DOUT31_28 register. */ export const GPIO_O_DOUT31_28 = 0x1c;
/** Offset of GPIO's DOUT31_0 register. */ export const GPIO_O_DOUT31_0 = 0x80;
/** Offset of GPIO's DOUTSET31_0 register. */ export const GPIO_O_DOUTSET31_0 = 0x90;
/** Offset of GPIO's DOUTCLR31_0 register. */ export const GPIO_O_DOUTCLR31_0 = 0xa0;
/** Offset of GPIO's DOUTTGL31_0 register. */ export const GPIO_O_DOUTTGL31_0 = 0xb0;
/** Offset of GPIO's DIN31_0 register. */ export const GPIO_O_DIN31_0 = 0xc0;
/** Offset of GPIO's DOE31_0 register. */ export const GPIO_O_DOE31_0 = 0xd0;
/** Offset of GPIO's EVFLAGS31_0 register. */ export const GPIO_O_EVFLAGS31_0 = 0xe0;
