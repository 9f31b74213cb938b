// Unpacks the WebAssembly module. LZMA makes it a fifth smaller than gzip, the best that every browser
// has built in, and a library decoder would take back a good part of that.
//
// It reads only what xtask writes: the .lzma format with a stated size, lc = 3 and lp = pb = 0.
// Each bit is range-coded with a probability that adapts, chosen by what the bit means and what came before.

const HEADER = 13;

// Where each group of probabilities starts. The first five have one for each of the 12 states.
const IS_MATCH = 0;
const IS_REPEAT = 12;
const IS_OLDER_REPEAT = 24;
const IS_LONG_REPEAT = 60;
const MATCH_LENGTH = 72;
const REPEAT_LENGTH = MATCH_LENGTH + 274;
const DISTANCE_SLOT = REPEAT_LENGTH + 274;
const NEAR_DISTANCE = DISTANCE_SLOT + 4 * 64;
const FAR_DISTANCE = NEAR_DISTANCE + 128;
/** For bits whose two values are equally likely. */
const EVEN = FAR_DISTANCE + 16;
const LITERAL = EVEN + 1;

class RangeDecoder {
  private readonly probabilities = new Uint16Array(LITERAL + 8 * 0x300).fill(1024);
  /** The range and the code. In a typed array, 32-bit values need no boxing. */
  private readonly words = Int32Array.of(-1, 0);
  private position = HEADER + 5;

  constructor(private readonly input: Uint8Array) {
    this.words[1] = new DataView(input.buffer, input.byteOffset).getInt32(HEADER + 1);
  }

  bit(index: number): number {
    const { words, probabilities } = this;
    let range = words[0] as number;
    let code = words[1] as number;
    if (range >>> 24 === 0) {
      range <<= 8;
      code = (code << 8) | (this.input[this.position++] as number);
    }
    const chance = probabilities[index] as number;
    const bound = index === EVEN ? range >>> 1 : Math.imul(range >>> 11, chance);
    // Flipping the sign bits compares them as unsigned. The outcome is unpredictable, so it masks and does not branch.
    const bit = +((code ^ (1 << 31)) >= (bound ^ (1 << 31)));
    words[0] = index === EVEN ? bound : bound ^ (-bit & (bound ^ (range - bound)));
    words[1] = code - (-bit & bound);
    probabilities[index] = chance - (-bit & (chance >> 5)) + ((bit - 1) & ((2048 - chance) >> 5));
    return bit;
  }

  /** A number of `count` bits, the highest first, each in the context of those before it. */
  number(start: number, count: number): number {
    let node = 1;
    for (let read = 0; read < count; read++) node = 2 * node + this.bit(start + node);
    return node - (1 << count);
  }

  /** The same with the lowest bit first. */
  reversed(start: number, count: number): number {
    const bits = this.number(start, count);
    let value = 0;
    for (let place = 0; place < count; place++) value = 2 * value + ((bits >> place) & 1);
    return value;
  }

  /** After a match, the byte that would have continued it is a context for as long as it agrees. */
  literal(previous: number, expected: number): number {
    const start = LITERAL + (previous >> 5) * 0x300;
    let agrees = expected >= 0;
    let node = 1;
    for (let place = 7; place >= 0; place--) {
      const guess = (expected >> place) & 1;
      const bit = this.bit(start + (agrees ? (1 + guess) << 8 : 0) + node);
      agrees &&= bit === guess;
      node = 2 * node + bit;
    }
    return node - 256;
  }

  length(start: number): number {
    if (!this.bit(start)) return 2 + this.number(start + 2, 3);
    return this.bit(start + 1) ? 18 + this.number(start + 18, 8) : 10 + this.number(start + 10, 3);
  }

  distance(length: number): number {
    const slot = this.number(DISTANCE_SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot + 1;
    const count = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << count;
    if (slot < 14) return least + this.reversed(NEAR_DISTANCE + least - slot, count) + 1;
    let middle = 0;
    for (let read = 4; read < count; read++) middle = 2 * middle + this.bit(EVEN);
    return least + 16 * middle + this.reversed(FAR_DISTANCE, 4) + 1;
  }
}

export function unpackLzma(input: Uint8Array): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(input);
  /** The last four distances, the newest first. */
  const recent = [1, 1, 1, 1];
  /** What the last few items were. From 7 up, the last was no literal. */
  let state = 0;
  for (let at = 0; at < output.length; ) {
    if (!decoder.bit(IS_MATCH + state)) {
      const expected = state < 7 ? -1 : (output[at - (recent[0] as number)] as number);
      output[at] = decoder.literal(at > 0 ? (output[at - 1] as number) : 0, expected);
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let age = 0;
    let length = 1;
    if (decoder.bit(IS_REPEAT + state)) {
      while (age < 3 && decoder.bit(IS_OLDER_REPEAT + 12 * age + state)) age++;
      if (age > 0 || decoder.bit(IS_LONG_REPEAT + state)) length = decoder.length(REPEAT_LENGTH);
      state = state >= 7 ? 11 : length === 1 ? 9 : 8;
    } else {
      age = 3;
      length = decoder.length(MATCH_LENGTH);
      recent[age] = decoder.distance(length);
      state = state >= 7 ? 10 : 7;
    }
    const distance = recent[age] as number;
    for (; age > 0; age--) recent[age] = recent[age - 1] as number;
    recent[0] = distance;
    for (const end = at + length; at < end; at++) output[at] = output[at - distance] as number;
  }
  return output;
}
