/** The same as `GPIO_MUX_GPIO`. SysConfig writes it for a signal that has no pin. */
export const GPIO_MUX_GPIO_INTERNAL = 0;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 1. */
export const GPIO_MUX_PORTCFG_PFUNC1 = 1;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 2. */
export const GPIO_MUX_PORTCFG_PFUNC2 = 2;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 3. */
export const GPIO_MUX_PORTCFG_PFUNC3 = 3;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 4. */
export const GPIO_MUX_PORTCFG_PFUNC4 = 4;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 5. */
export const GPIO_MUX_PORTCFG_PFUNC5 = 5;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 6. */
export const GPIO_MUX_PORTCFG_PFUNC6 = 6;
/** For `GPIO_setMux` on the CC27xx: the pin's peripheral function 7. */
export const GPIO_MUX_PORTCFG_PFUNC7 = 7;
