//! Unpacks the page's WebAssembly module. LZMA makes that a fifth smaller than gzip, the best that every browser
//! has built in, and a library's decoder would take back a good part of the gain. In JavaScript it would run once,
//! and be over before the browser had made it fast.
//!
//! It reads only what xtask writes: the .lzma format with a stated size, lc = 3 and lp = pb = 0. Each bit is
//! range-coded with a probability that adapts, chosen by what the bit means and what came before. Nothing here can
//! panic, which keeps the code for panics out.

const HEADER: usize = 13;

// Where each group of probabilities starts. The first four have one for each of the 12 states.
const IS_MATCH: usize = 0;
const IS_REPEAT: usize = IS_MATCH + 12;
const IS_OLDER_REPEAT: usize = IS_REPEAT + 12;
const IS_LONG_REPEAT: usize = IS_OLDER_REPEAT + 3 * 12;
const MATCH_LENGTH: usize = IS_LONG_REPEAT + 12;
const REPEAT_LENGTH: usize = MATCH_LENGTH + 274;
const DISTANCE_SLOT: usize = REPEAT_LENGTH + 274;
const NEAR_DISTANCE: usize = DISTANCE_SLOT + 4 * 64;
const FAR_DISTANCE: usize = NEAR_DISTANCE + 128;
const LITERAL: usize = FAR_DISTANCE + 16;
const PROBABILITIES: usize = (LITERAL + 8 * 0x300).next_power_of_two();

struct Decoder<'a> {
    input: std::slice::Iter<'a, u8>,
    range: u32,
    code: u32,
    /// What the last few items were. From 7 up, the last was no literal.
    state: usize,
    /// The last four distances, the newest first.
    recent: [usize; 4],
    probabilities: [u16; PROBABILITIES],
}

impl Decoder<'_> {
    #[inline(always)]
    fn refill(&mut self) {
        if self.range < 1 << 24 {
            self.range <<= 8;
            self.code = self.code << 8 | u32::from(*self.input.next().unwrap_or(&0));
        }
    }

    /// The outcome is unpredictable, so it masks and does not branch.
    #[inline(always)]
    fn bit(&mut self, context: usize) -> usize {
        self.refill();
        let probability = &mut self.probabilities[context % PROBABILITIES];
        let chance = u32::from(*probability);
        let bound = (self.range >> 11) * chance;
        let is_one = self.code >= bound;
        let one = u32::from(is_one).wrapping_neg();
        self.range = bound ^ (one & (bound ^ (self.range - bound)));
        self.code -= one & bound;
        *probability = (chance - (one & (chance >> 5)) + (!one & ((2048 - chance) >> 5))) as u16;
        usize::from(is_one)
    }

    /// A number of `count` bits, the highest first, each in the context of those before it.
    #[inline(never)]
    fn number(&mut self, start: usize, count: usize) -> usize {
        (0..count).fold(1, |node, _| 2 * node + self.bit(start + node)) - (1 << count)
    }

    /// The same with the lowest bit first.
    fn reversed(&mut self, start: usize, count: usize) -> usize {
        let bits = self.number(start, count);
        (0..count).fold(0, |value, place| 2 * value + (bits >> place & 1))
    }

    /// A byte. The bits of the `expected` one are a context too, for as long as they agree.
    fn surprise(&mut self, start: usize, expected: u8) -> usize {
        let (mut node, mut agrees) = (1, 256);
        for place in 1..=8 {
            let guess = usize::from(expected) << place & agrees;
            let bit = self.bit(start + agrees + guess + node);
            agrees &= !(guess ^ bit << 8);
            node = 2 * node + bit;
        }
        node - 256
    }

    fn length(&mut self, start: usize) -> usize {
        let (least, count) = if self.bit(start) == 0 {
            (2, 3)
        } else if self.bit(start + 1) == 0 {
            (10, 3)
        } else {
            (18, 8)
        };
        least + self.number(start + least, count)
    }

    fn distance(&mut self, length: usize) -> usize {
        let slot = self.number(DISTANCE_SLOT + 64 * (length - 2).min(3), 6);
        if slot < 4 {
            return slot + 1;
        }
        let count = slot / 2 - 1;
        let least = (2 + slot % 2) << count;
        if slot < 14 {
            return least + self.reversed(NEAR_DISTANCE + least - slot, count) + 1;
        }
        // In the middle bits, both values are equally likely.
        let middle = (4..count).fold(0, |middle, _| {
            self.refill();
            self.range /= 2;
            let is_one = self.code >= self.range;
            self.code -= u32::from(is_one).wrapping_neg() & self.range;
            2 * middle + usize::from(is_one)
        });
        least + 16 * middle + self.reversed(FAR_DISTANCE, 4) + 1
    }

    /// Writes one byte or one copy of earlier bytes at `at`, and returns how many that were. A browser makes a
    /// function fast between two calls of it, so this one stays apart from the loop that calls it.
    #[inline(never)]
    fn item(&mut self, output: &mut [u8], at: usize) -> usize {
        let (state, back) = (self.state, |distance| *output.get(at.wrapping_sub(distance)).unwrap_or(&0));
        if self.bit(IS_MATCH + state) == 0 {
            let start = LITERAL + usize::from(back(1) >> 5) * 0x300;
            // After a copy, the byte that would have continued it is known not to come.
            let byte =
                if state < 7 { self.number(start, 8) } else { self.surprise(start, back(self.recent[0])) };
            output.get_mut(at).into_iter().for_each(|place| *place = byte as u8);
            self.state = if state < 10 { state.saturating_sub(3) } else { state - 6 };
            return 1;
        }
        let (mut age, mut length) = (0, 1);
        if self.bit(IS_REPEAT + state) == 1 {
            while age < 3 && self.bit(IS_OLDER_REPEAT + 12 * age + state) == 1 {
                age += 1;
            }
            if age > 0 || self.bit(IS_LONG_REPEAT + state) == 1 {
                length = self.length(REPEAT_LENGTH);
            }
            self.state = if state >= 7 { 11 } else { 8 + usize::from(length == 1) };
        } else {
            (age, length) = (3, self.length(MATCH_LENGTH));
            self.recent[3] = self.distance(length);
            self.state = if state >= 7 { 10 } else { 7 };
        }
        self.recent = match (age, self.recent) {
            (1, [a, b, c, d]) => [b, a, c, d],
            (2, [a, b, c, d]) => [c, a, b, d],
            (3, [a, b, c, d]) => [d, a, b, c],
            (_, same) => same,
        };
        for to in at..(at + length).min(output.len()) {
            output[to] = *output.get(to.wrapping_sub(self.recent[0])).unwrap_or(&0);
        }
        length
    }
}

/// Reads `packed` bytes at `room`, and writes `size` bytes straight after them.
///
/// # Safety
///
/// So many bytes at `room` must be memory that nothing else uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unpack(room: *mut u8, packed: usize, size: usize) {
    // SAFETY: the caller's promise.
    let room = unsafe { std::slice::from_raw_parts_mut(room, packed + size) };
    let Some((input, output)) = room.split_at_mut_checked(packed) else { return };
    let Some((&[.., a, b, c, d], input)) = input.split_first_chunk::<{ HEADER + 5 }>() else { return };
    let mut decoder = Decoder {
        input: input.iter(),
        range: u32::MAX,
        code: u32::from_be_bytes([a, b, c, d]),
        state: 0,
        recent: [1; 4],
        probabilities: [1024; PROBABILITIES],
    };
    let mut at = 0;
    while at < size {
        at += decoder.item(output, at);
    }
}
