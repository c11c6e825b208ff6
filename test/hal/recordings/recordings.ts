import { parseEdges, type Edge, type RecordingOptions } from 'simplelink-ts';
import { errorOf } from '../../support/fixture';

export const secondsOf = ({ at }: Edge) => (at as { seconds: number }).seconds;

/** The edges as `level@seconds`. */
export const flat = (edges: readonly Edge[]) => edges.map((edge) => `${edge.level}@${secondsOf(edge)}`).join(' ');

export const read = (contents: string | Uint8Array, options?: RecordingOptions) => flat(parseEdges(contents, options));

/** Why a recording is refused, as `INVALID line 3: …`. */
export function refusal(contents: string | Uint8Array, options?: RecordingOptions) {
  const { code, message } = errorOf(() => parseEdges(contents, options));
  return `${code.replace('RECORDING_', '')} ${message.replace(/^parseEdges: the recording,? /, '')}`;
}

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
