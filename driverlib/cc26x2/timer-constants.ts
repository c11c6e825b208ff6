/** One 32-bit timer that counts down once. */
export const TIMER_CFG_ONE_SHOT = 0x21;
/** One 32-bit timer that counts up once. */
export const TIMER_CFG_ONE_SHOT_UP = 0x31;
/** One 32-bit timer that counts down, over and over. */
export const TIMER_CFG_PERIODIC = 0x22;
/** One 32-bit timer that counts up, over and over. */
export const TIMER_CFG_PERIODIC_UP = 0x32;
/** Two 16-bit timers. Combine it with one `TIMER_CFG_A_` and one `TIMER_CFG_B_` value. */
export const TIMER_CFG_SPLIT_PAIR = 0x4000000;
/** Half A counts down once. */
export const TIMER_CFG_A_ONE_SHOT = 0x21;
/** Half A counts up once. */
export const TIMER_CFG_A_ONE_SHOT_UP = 0x31;
/** Half A counts down, over and over. */
export const TIMER_CFG_A_PERIODIC = 0x22;
/** Half A counts up, over and over. */
export const TIMER_CFG_A_PERIODIC_UP = 0x32;
/** Half A counts input edges, down. */
export const TIMER_CFG_A_CAP_COUNT = 3;
/** Half A counts input edges, up. */
export const TIMER_CFG_A_CAP_COUNT_UP = 0x13;
/** Half A times input edges, counting down. */
export const TIMER_CFG_A_CAP_TIME = 7;
/** Half A times input edges, counting up. */
export const TIMER_CFG_A_CAP_TIME_UP = 0x17;
/** Half A drives a PWM signal. */
export const TIMER_CFG_A_PWM = 0xa;
/** Half B counts down once. */
export const TIMER_CFG_B_ONE_SHOT = 0x2100;
/** Half B counts up once. */
export const TIMER_CFG_B_ONE_SHOT_UP = 0x3100;
/** Half B counts down, over and over. */
export const TIMER_CFG_B_PERIODIC = 0x2200;
/** Half B counts up, over and over. */
export const TIMER_CFG_B_PERIODIC_UP = 0x3200;
/** Half B counts input edges, down. */
export const TIMER_CFG_B_CAP_COUNT = 0x300;
/** Half B counts input edges, up. */
export const TIMER_CFG_B_CAP_COUNT_UP = 0x1300;
/** Half B times input edges, counting down. */
export const TIMER_CFG_B_CAP_TIME = 0x700;
/** Half B times input edges, counting up. */
export const TIMER_CFG_B_CAP_TIME_UP = 0x1700;
/** Half B drives a PWM signal. */
export const TIMER_CFG_B_PWM = 0xa00;
/** Interrupt flag: a DMA transfer for timer B is done (never raised here). */
export const TIMER_TIMB_DMA = 0x2000;
/** Interrupt flag: timer B has reached its match value. */
export const TIMER_TIMB_MATCH = 0x800;
/** Interrupt flag: timer B has timed an edge, or made a PWM edge. */
export const TIMER_CAPB_EVENT = 0x400;
/** Interrupt flag: timer B has counted the set number of edges, or reached its match value in edge-time mode. */
export const TIMER_CAPB_MATCH = 0x200;
/** Interrupt flag: timer B has timed out. */
export const TIMER_TIMB_TIMEOUT = 0x100;
/** Interrupt flag: a DMA transfer for timer A is done (never raised here). */
export const TIMER_TIMA_DMA = 0x20;
/** Interrupt flag: timer A has reached its match value. */
export const TIMER_TIMA_MATCH = 0x10;
/** Interrupt flag: timer A has timed an edge, or made a PWM edge. */
export const TIMER_CAPA_EVENT = 4;
/** Interrupt flag: timer A has counted the set number of edges, or reached its match value in edge-time mode. */
export const TIMER_CAPA_MATCH = 2;
/** Interrupt flag: timer A has timed out. */
export const TIMER_TIMA_TIMEOUT = 1;
/** Rising edges. */
export const TIMER_EVENT_POS_EDGE = 0;
/** Falling edges. */
export const TIMER_EVENT_NEG_EDGE = 0x404;
/** Rising and falling edges. */
export const TIMER_EVENT_BOTH_EDGES = 0xc0c;
/** Half A, or the whole of a 32-bit timer. */
export const TIMER_A = 0xff;
/** Half B. */
export const TIMER_B = 0xff00;
/** Both halves. */
export const TIMER_BOTH = 0xffff;
/** Picks GPT0A in {@link TimerSynchronize}. */
export const TIMER_0A_SYNC = 1;
/** Picks GPT0B in {@link TimerSynchronize}. */
export const TIMER_0B_SYNC = 2;
/** Picks GPT1A in {@link TimerSynchronize}. */
export const TIMER_1A_SYNC = 4;
/** Picks GPT1B in {@link TimerSynchronize}. */
export const TIMER_1B_SYNC = 8;
/** Picks GPT2A in {@link TimerSynchronize}. */
export const TIMER_2A_SYNC = 0x10;
/** Picks GPT2B in {@link TimerSynchronize}. */
export const TIMER_2B_SYNC = 0x20;
/** Picks GPT3A in {@link TimerSynchronize}. */
export const TIMER_3A_SYNC = 0x40;
/** Picks GPT3B in {@link TimerSynchronize}. */
export const TIMER_3B_SYNC = 0x80;
/** A new match value acts at once. */
export const TIMER_MATCHUPDATE_NEXTCYCLE = 0;
/** A new match value acts from the next timeout. */
export const TIMER_MATCHUPDATE_TIMEOUT = 1;
/** A new load value acts at once. */
export const TIMER_INTERVALLOAD_NEXTCYCLE = 0;
/** A new load value acts from the next timeout. */
export const TIMER_INTERVALLOAD_TIMEOUT = 1;
