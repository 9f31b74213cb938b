// Arrays in a link: `packed.<count>.<data>`, which reads back to the same bits.
//
// The data are little-endian doubles with all first bytes together, then all second bytes, and so on
// (neighbours share their signs and exponents, so this compresses far better), deflated, in base64
// with "-" for "+" and no padding.

import { deflateSync, Inflate } from "fflate";
import { BadValue } from "./keys.ts";

export const PACKED = "packed.";
const CELL_LIMIT = 1_000_000;

/** The link is written again at every change, and its arrays seldom change. */
const written = new WeakMap<Float64Array, string>();

export function pack(values: Float64Array): string {
  let text = written.get(values);
  if (text === undefined) {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    text = `${PACKED}${values.length}.${toBase64(deflateSync(transpose(bytes, 8)))}`;
    written.set(values, text);
  }
  return text;
}

/** Unpacks the arrays of one link, which together may hold a full grid of initial data and one of results. */
export class Unpacker {
  private room = 7 * CELL_LIMIT;

  unpack(text: string): Float64Array {
    const [, digits, data] = /^packed\.(\d+)\.([A-Za-z\d/-]+)$/.exec(text) ?? [];
    if (digits === undefined || data === undefined) throw damaged();
    const count = Number(digits);
    if (count > CELL_LIMIT) throw new BadValue("holds more than the limit of 1,000,000 cells");
    if (count > this.room) throw new BadValue("takes the link past its limit of 7,000,000 packed numbers");
    this.room -= count;
    return new Float64Array(transpose(inflate(data, 8 * count), count).buffer);
  }
}

function damaged(): BadValue {
  return new BadValue("has packed data that are damaged. Was the link cut short?");
}

function inflate(data: string, size: number): Uint8Array {
  // Deflate expands at most about a thousandfold, so small pieces stop a bomb within a megabyte.
  const PIECE = 1024;
  const bytes = new Uint8Array(size);
  let filled = 0;
  try {
    const inflater = new Inflate((chunk) => {
      // Throws as soon as there is more than the count promised.
      bytes.set(chunk, filled);
      filled += chunk.length;
    });
    const deflated = Uint8Array.from(atob(data.replaceAll("-", "+")), (letter) => letter.charCodeAt(0));
    for (let start = 0; start < deflated.length; start += PIECE) {
      inflater.push(deflated.subarray(start, start + PIECE), start + PIECE >= deflated.length);
    }
  } catch {
    throw damaged();
  }
  if (filled !== size) throw damaged();
  return bytes;
}

/** Takes `bytes` as rows of `width`, and returns its columns one after another. */
function transpose(bytes: Uint8Array, width: number): Uint8Array {
  const height = bytes.length / width;
  const turned = new Uint8Array(bytes.length);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++)
      turned[column * height + row] = bytes[row * width + column] ?? 0;
  }
  return turned;
}

function toBase64(bytes: Uint8Array): string {
  let letters = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    letters += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return btoa(letters).replaceAll("+", "-").replaceAll("=", "");
}
