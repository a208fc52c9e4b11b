const HEADER_BYTES = 5;
const NO_BODY = Buffer.alloc(0);

/** Finds PostgreSQL's messages in a stream of bytes. It copies only the bodies of the types in `wanted`. */
export class MessageReader {
  readonly #wanted: string;
  readonly #onMessage: (type: string, body: Buffer) => void;
  readonly #header = Buffer.alloc(HEADER_BYTES);
  #headerBytes = 0;
  #bodyLeft = 0;
  #body: Buffer[] = [];

  constructor(wanted: string, onMessage: (type: string, body: Buffer) => void) {
    this.#wanted = wanted;
    this.#onMessage = onMessage;
  }

  read(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      if (this.#headerBytes < HEADER_BYTES) {
        this.#header[this.#headerBytes++] = chunk[at++] ?? 0;
        if (this.#headerBytes < HEADER_BYTES) continue;
        this.#bodyLeft = Math.max(this.#header.readUInt32BE(1) - 4, 0);
      }
      const type = String.fromCharCode(this.#header[0] ?? 0);
      const isWanted = this.#wanted.includes(type);
      const taken = Math.min(this.#bodyLeft, chunk.length - at);
      if (isWanted && taken > 0) this.#body.push(Buffer.from(chunk.subarray(at, at + taken)));
      at += taken;
      this.#bodyLeft -= taken;
      if (this.#bodyLeft > 0) return;

      this.#headerBytes = 0;
      if (isWanted)
        this.#onMessage(type, this.#body.length > 0 ? Buffer.concat(this.#body.splice(0)) : NO_BODY);
    }
  }
}
