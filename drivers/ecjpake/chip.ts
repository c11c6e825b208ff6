import { forChip } from '../framework';
import type { EcjpakeBackEnd } from './back-end';
import { ECJPAKECC26X2 } from './cc26x2/ECJPAKECC26X2';
import { ECJPAKELPF3HSM } from './cc27xx/ECJPAKELPF3HSM';

export const ecjpakeBackEnd = (): EcjpakeBackEnd => forChip({ CC2652R: ECJPAKECC26X2, CC2745R10: ECJPAKELPF3HSM });
