// Unpacks the WebAssembly module, with a second one that is small: see the crate `unpack`.

const PAGE_BYTES = 65_536;

/** What the crate exports. */
interface Unpacker {
  readonly memory: WebAssembly.Memory;
  unpack(room: number, packed: number, size: number): void;
}

export function unpack(unpacker: Uint8Array<ArrayBuffer>, packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const { memory, unpack } = new WebAssembly.Instance(new WebAssembly.Module(unpacker))
    .exports as unknown as Unpacker;
  // The header of an .lzma file states the size.
  const size = new DataView(packed.buffer, packed.byteOffset).getUint32(5, true);
  const room = PAGE_BYTES * memory.grow(Math.ceil((packed.length + size) / PAGE_BYTES));
  new Uint8Array(memory.buffer).set(packed, room);
  unpack(room, packed.length, size);
  return new Uint8Array(memory.buffer, room + packed.length, size);
}
