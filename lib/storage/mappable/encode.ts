import { sharingOf } from '../../tables/core/spec';
import { underlying } from '../../tables/core/read-only';
import { type Block, Encoder } from '../encode';
import { bodyStart, FrameWriter } from '../frames';

/** Writes a mappable file. A block may have no bytes, while an index is being made. */
export class MappableEncoder extends Encoder {
  private readonly sharing = sharingOf(this.table.spec, 'mapped');

  override *blocks(): Generator<Block> {
    const { table, total } = this;
    const guarded = <T>(step: () => T): T => table.exclusive(() => (this.checkUnchanged(), step()));
    const { geometry, pieces } = guarded(() => this.sharing.image(underlying(table)));
    const writer = new FrameWriter();
    const opening = this.opening(writer, geometry);
    const end = opening.reduce((length, piece) => length + piece.length, 0);
    yield { pieces: [...opening, writer.body(new Uint8Array(bodyStart(end) - end))], done: 0 };
    let [written, done] = [0, 0];
    for (let step; !(step = guarded(() => pieces.next())).done;) {
      const { bytes } = step.value;
      done = Math.max(done, Math.min(total - 1, Math.floor(step.value.done * total)));
      if ((written += bytes?.length ?? 0) > geometry.length) break;
      yield { pieces: bytes?.length ? [writer.body(bytes)] : [], done };
    }
    if (written !== geometry.length) throw table.damaged();
    yield { pieces: [writer.seal()], done: total };
  }
}
