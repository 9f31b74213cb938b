// Seeded randomness, and the loop that the fuzz tests share.

/** Mulberry32. */
export class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** In [0, 1). */
  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count) {
    return Math.floor(this.next() * count);
  }

  chance(probability) {
    return this.next() < probability;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  list(count, make) {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}

function mutate(random, text, samples, words) {
  const start = random.below(text.length + 1);
  const end = start + random.below(random.pick([2, 8, 60]));
  const other = random.pick(samples);
  const middle = random.pick([
    () => "",
    () => random.pick(words),
    () => random.pick(words) + text.slice(start, end),
    () => String.fromCharCode(random.below(random.pick([128, 256, 65_536]))),
    () => other.slice(random.below(other.length)).slice(0, 80),
    () => text.slice(start, end).repeat(random.chance(0.01) ? 3000 : 2),
  ])();
  return text.slice(0, start) + middle + text.slice(end);
}

/**
 * Calls `check` on damaged copies of the samples: `rounds` of them, or for $FUZZ_SECONDS if that is set.
 * $FUZZ_SEED chooses other copies.
 */
export function fuzz(context, { samples, words, rounds }, check) {
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  const deadline = Date.now() + 1000 * Number(process.env.FUZZ_SECONDS ?? 0);
  let count = 0;
  let slowest = { ms: 0, text: "" };
  for (; count < rounds || Date.now() < deadline; count++) {
    let text = random.pick(samples);
    for (let changes = 1 + random.below(5); changes > 0; changes--)
      text = mutate(random, text, samples, words);
    const start = performance.now();
    try {
      check(text, random);
    } catch (cause) {
      throw new Error(`Input ${count} failed: ${JSON.stringify(text.slice(0, 3000))}`, { cause });
    }
    const ms = performance.now() - start;
    if (ms > slowest.ms) slowest = { ms, text };
  }
  context.diagnostic(
    `${count} inputs, the slowest ${slowest.ms.toFixed(0)} ms: ${JSON.stringify(slowest.text.slice(0, 200))}`,
  );
}
