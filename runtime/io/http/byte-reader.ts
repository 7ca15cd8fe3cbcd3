/** A stream of bytes that can be looked into, and cut at chosen places. */
export class ByteReader {
  private readonly source: AsyncIterator<Buffer>;
  private held: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Buffer>) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, which stay to be read. Fewer than `count` only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.held.length < count) {
      const next = await this.source.next();
      if (next.done) break;
      this.held = Buffer.concat([this.held, next.value]);
    }
    return this.held.subarray(0, count);
  }

  async take(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  async *rest(): AsyncGenerator<Buffer> {
    if (this.held.length > 0) yield await this.take(this.held.length);
    yield* { [Symbol.asyncIterator]: () => this.source };
  }
}
