// driverlib's own names for the system control space, as absolute addresses.

/** Address of the SysTick control register. */
export const NVIC_ST_CTRL = 0xe000e010;
/** Lets SysTick interrupt. */
export const NVIC_ST_CTRL_INTEN = 0x2;
/** Address of the enable bits of interrupts 16 to 47. */
export const NVIC_EN0 = 0xe000e100;
/** Address of the enable bits of interrupts from 48 on. */
export const NVIC_EN1 = 0xe000e104;
/** Address of the disable bits of interrupts 16 to 47. */
export const NVIC_DIS0 = 0xe000e180;
/** Address of the disable bits of interrupts from 48 on. */
export const NVIC_DIS1 = 0xe000e184;
/** Address of the set-pending bits of interrupts 16 to 47. */
export const NVIC_PEND0 = 0xe000e200;
/** Address of the set-pending bits of interrupts from 48 on. */
export const NVIC_PEND1 = 0xe000e204;
/** Address of the clear-pending bits of interrupts 16 to 47. */
export const NVIC_UNPEND0 = 0xe000e280;
/** Address of the clear-pending bits of interrupts from 48 on. */
export const NVIC_UNPEND1 = 0xe000e284;
/** Address of the active bits of interrupts 16 to 47. */
export const NVIC_ACTIVE0 = 0xe000e300;
/** Address of the active bits of interrupts from 48 on. */
export const NVIC_ACTIVE1 = 0xe000e304;
/** Address of the priority bytes, from interrupt 16 on. */
export const NVIC_PRI0 = 0xe000e400;
/** Address of the interrupt control and state register. */
export const NVIC_INT_CTRL = 0xe000ed04;
/** Pends the NMI. */
export const NVIC_INT_CTRL_NMI_SET = 0x80000000;
/** Pends PendSV. */
export const NVIC_INT_CTRL_PEND_SV = 0x10000000;
/** Withdraws PendSV. */
export const NVIC_INT_CTRL_UNPEND_SV = 0x8000000;
/** Pends SysTick. */
export const NVIC_INT_CTRL_PENDSTSET = 0x4000000;
/** Withdraws SysTick. */
export const NVIC_INT_CTRL_PENDSTCLR = 0x2000000;
/** Mask of the number of the running exception. */
export const NVIC_INT_CTRL_VEC_ACT_M = 0xff;
/** Address of the register that holds the priority grouping. */
export const NVIC_APINT = 0xe000ed0c;
/** The key without which a write to {@link NVIC_APINT} is ignored. */
export const NVIC_APINT_VECTKEY = 0x5fa0000;
/** Mask of the priority grouping. */
export const NVIC_APINT_PRIGROUP_M = 0x700;
/** Address of the register that governs sleep. */
export const NVIC_SYS_CTRL = 0xe000ed10;
/** Makes any newly pending interrupt end `CPUwfe`. */
export const NVIC_SYS_CTRL_SEVONPEND = 0x10;
/** Makes the next sleep a deep one. */
export const NVIC_SYS_CTRL_SLEEPDEEP = 0x4;
/** Address of the priority bytes of exceptions 4 to 15. */
export const NVIC_SYS_PRI1 = 0xe000ed18;
/** Address of the enable bits of the fault handlers. */
export const NVIC_SYS_HND_CTRL = 0xe000ed24;
/** Enables the memory management fault handler. */
export const NVIC_SYS_HND_CTRL_MEM = 0x10000;
/** Enables the bus fault handler. */
export const NVIC_SYS_HND_CTRL_BUS = 0x20000;
/** Enables the usage fault handler. */
export const NVIC_SYS_HND_CTRL_USAGE = 0x40000;
/** Address of the register that pends an interrupt by its number less 16. */
export const NVIC_SW_TRIG = 0xe000ef00;
