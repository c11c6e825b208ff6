import { forChip } from '../common/chip';
import type { EcdhBackEnd } from './back-end';
import { ECDHCC26X2 } from './ECDHCC26X2';
import { ECDHLPF3HSM } from './ECDHLPF3HSM';

export const ecdhBackEnd = (): EcdhBackEnd => forChip<EcdhBackEnd>({ CC2652R: ECDHCC26X2, CC2745R10: ECDHLPF3HSM });
