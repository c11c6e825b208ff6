import type { Describer } from './details';
import type { Clock } from './format';
import { COLUMN, marksIn, type Mark } from './marks';
import type { Pen } from './pen';
import { isCut, type Row } from './rows';
import type { Palette } from './theme';
import type { Track } from './track';
import { lengthOf, type Scale } from './view';

/** The space above and below a lane's bars. */
const INSET = 4;
/** No caption fits in fewer pixels, so none is composed. */
const CAPTION_ROOM = 30;
/** The opacity of a crowd, under the solid share of it that is busy. */
const CROWD_SHADE = 0.5;
/** The deeper the sleep, the lower its bar. */
const SLEEP = new Map<string, readonly [colour: 'idle' | 'standby', height: number]>([
  ['idle', ['idle', 0.58]],
  ['standby', ['standby', 0.12]],
]);

/** Draws the lanes of one frame. */
export class LanePainter {
  private top = 0;
  private height = 0;

  constructor(
    private readonly pen: Pen,
    private readonly palette: Palette,
    private readonly scale: Scale,
    private readonly clock: Clock,
    private readonly describer: Describer,
  ) {}

  paint(row: Row, top: number): void {
    [this.top, this.height] = [top + INSET, row.height - 2 * INSET];
    const marks = this.marks(row.track);
    if (row.kind === 'power') this.power(row, marks);
    else if (row.kind === 'pin') this.wave(row, marks);
    else if (row.kind === 'interrupt' || row.kind === 'engine') this.bars(row, marks);
    else this.instants(row, marks);
  }

  private marks(track: Track): Mark[] {
    return marksIn(track, this.scale.view, this.scale.cyclesPerPixel);
  }

  private edges({ from, to }: Mark): readonly [left: number, right: number] {
    return [this.scale.x(from), this.scale.x(to)];
  }

  /** Fills the bottom `share` of the lane's height. */
  private fill(mark: Mark, share = 1): void {
    const [left, right] = this.edges(mark);
    const height = Math.round(this.height * share);
    const top = this.top + this.height - height;
    if (mark.shape === 'tick') this.pen.line((left + right) / 2, top, height, Math.max(COLUMN, right - left));
    else if (height > 0) this.pen.box(left, right, top, height);
  }

  private crowd(track: Track, mark: Mark, colour: string): void {
    this.pen.ink(colour, CROWD_SHADE);
    this.fill(mark);
    this.pen.ink(colour);
    this.fill(mark, Math.min(1, track.busy(mark.first, mark.last) / lengthOf(mark)));
  }

  /** A span's label, with its duration if there is room. */
  private captions(row: Row, index: number): string[] {
    const caption = this.describer.caption(row, index);
    if (row.kind === 'interrupt' || row.kind === 'pin' || isCut(row, index)) return [caption];
    return [`${caption}  ${this.clock.duration(row.track.length(index))}`, caption];
  }

  private bars(row: Row, marks: readonly Mark[]): void {
    const { pen, palette, top, height } = this;
    const { track, pauses } = row;
    const colour = palette[row.kind];
    for (const mark of marks) {
      const [left, right] = this.edges(mark);
      pen.ink(colour);
      if (mark.shape === 'crowd') this.crowd(track, mark, colour);
      else this.fill(mark);
      if (mark.shape !== 'span' || right - left < 3 * COLUMN) continue;
      const abuts = mark.first > 0 && left - this.scale.x(track.end(mark.first - 1)) < 1;
      if (abuts) pen.ink(palette.surface).line(left, top, height);
      if (right - left < CAPTION_ROOM) continue;
      const clear = Math.min(right, this.scale.x(pauses.start(pauses.endingFrom(this.clipped(mark.from)))));
      pen.ink(palette['on-fill']).caption(this.captions(row, mark.first), left, clear, top + height / 2 + 0.5);
    }
    // A handler is hollow while another runs inside it.
    for (const mark of this.marks(pauses)) {
      const [left, right] = this.edges(mark);
      const run = track.endingFrom(pauses.end(mark.first));
      if (track.length(run) < 3 * COLUMN * this.scale.cyclesPerPixel) continue;
      pen.ink(palette.surface, mark.shape === 'crowd' ? 0.45 : 0.85);
      pen.box(left, Math.max(right, left + 1), top + 1, height - 2);
      if (mark.shape !== 'span' || right - left < CAPTION_ROOM) continue;
      const name = pauses.label(mark.first);
      pen.ink(palette.muted).caption([`preempted by ${name}`, 'preempted', ''], left, right, top + height / 2 + 0.5);
    }
  }

  private clipped(cycle: number): number {
    return Math.max(cycle, this.scale.view.from);
  }

  private power(row: Row, marks: readonly Mark[]): void {
    const { pen, palette, top, height } = this;
    for (const mark of marks) {
      if (mark.shape !== 'span') continue;
      const [left, right] = this.edges(mark);
      const [colour, share] = SLEEP.get(row.track.label(mark.first)) ?? ['power', 1];
      pen.ink(palette[colour]);
      this.fill(mark, share);
      if (right - left < CAPTION_ROOM) continue;
      pen.ink(colour === 'power' ? palette['on-power'] : colour === 'idle' ? palette.text : palette.muted);
      pen.caption(
        [...this.captions(row, mark.first), ''],
        left,
        right,
        top + height * (colour === 'idle' ? 1 - share / 2 : 0.5) + 0.5,
      );
    }
    // What is thin goes on top, so that its neighbours cannot hide it.
    for (const mark of marks) {
      if (mark.shape === 'crowd') this.crowd(row.track, mark, palette.power);
      if (mark.shape !== 'tick') continue;
      const sleeps = mark.first === mark.last && SLEEP.has(row.track.label(mark.first));
      pen.ink(sleeps ? palette.idle : palette.power);
      this.fill(mark);
    }
  }

  private wave(row: Row, marks: readonly Mark[]): void {
    const { pen, palette, top, height } = this;
    for (const mark of marks) {
      const [left, right] = this.edges(mark);
      pen.ink(palette.pin);
      if (mark.shape === 'crowd') this.crowd(row.track, mark, palette.pin);
      // A level that the trace's start or end cuts has only one edge, which its neighbour draws.
      if (mark.shape === 'tick' && !(mark.first === mark.last && isCut(row, mark.first))) this.fill(mark);
      if (mark.shape !== 'span') continue;
      const high = row.track.label(mark.first) === 'high';
      pen.box(left, right, high ? top : top + height - 1, 1);
      if (mark.first > 0 || !row.cutAtStart) pen.line(left, top, height);
      if (mark.first === row.track.count - 2) pen.line(right, top, height);
      if (high) pen.ink(palette.pin, 0.16).box(left, right, top, height);
      if (right - left < 2 * CAPTION_ROOM) continue;
      pen.ink(palette.muted).caption(this.captions(row, mark.first), left, right, top + height / 2 + 0.5);
    }
  }

  private instants(row: Row, marks: readonly Mark[]): void {
    const { pen, palette, top, height } = this;
    const isDiagnostic = row.kind === 'diagnostic';
    for (const mark of marks) {
      const [left, right] = this.edges(mark);
      const alone = mark.first === mark.last;
      pen.ink(palette[row.kind], mark.shape === 'crowd' ? 0.6 : 1);
      if (isDiagnostic && mark.shape === 'tick') pen.diamond((left + right) / 2, top + height / 2, 6);
      else this.fill(mark, alone && row.accesses[mark.first]?.[0] === 0 ? 0.5 : 1);

      const next = this.scale.x(row.track.start(mark.last + 1)) - (isDiagnostic ? 6 : 0);
      if (!alone || left < 0 || next - right < CAPTION_ROOM) continue;
      pen.ink(isDiagnostic ? palette.diagnostic : palette.text);
      pen.caption(
        [this.describer.caption(row, mark.first)],
        right + (isDiagnostic ? 6 : 1),
        next,
        top + height / 2 + 0.5,
      );
    }
  }
}
