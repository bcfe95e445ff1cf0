import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { operations, Request } from '../core/request';

const MAX_LENGTH = 512;

/** A gufunc's signature, as the core has parsed it. */
export class Signature {
  readonly nin: number;
  readonly nout: number;
  /** The distinct core dimensions, in order of first appearance. */
  readonly names: readonly string[];
  /** For each operand, its core dimensions as indices into `names`. */
  readonly cores: readonly (readonly number[])[];

  constructor(
    fn: string,
    readonly text: string,
  ) {
    if (text.length > MAX_LENGTH || /[^\t -~]/.test(text)) {
      throw new ValueError(
        `${fn}: a signature is at most ${MAX_LENGTH} printable ASCII characters, unlike ${describe(text)}`,
      );
    }
    const request = new Request(fn);
    this.putInto(request);
    request.invoke(operations.parseSignature);
    [this.nin, this.nout] = [request.take(), request.take()];
    this.names = request.takeList(request.take(), () => {
      const start = request.take();
      return text.slice(start, start + request.take());
    });
    this.cores = request.takeList(this.nin + this.nout, () =>
      request.takeList(request.take(), () => request.take()),
    );
  }

  putInto(request: Request): void {
    request.put(this.text.length);
    for (let i = 0; i < this.text.length; i++) request.put(this.text.charCodeAt(i));
  }
}
