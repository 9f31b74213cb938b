// "Did you mean…?" for a misspelt key.

/** The known word that is fewest edits away, if it is near enough to be what was meant. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Math.min(3, word.length / 2 + 0.5);
  for (const candidate of known) {
    const edits = Math.abs(word.length - candidate.length) < fewest ? distance(word, candidate) : fewest;
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** Levenshtein's distance, row by row. */
function distance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    let left = row + 1;
    const below = [left];
    for (let column = 0; column < to.length; column++) {
      const replaced = (above[column] ?? 0) + (from[row] === to[column] ? 0 : 1);
      left = Math.min(replaced, left + 1, (above[column + 1] ?? 0) + 1);
      below.push(left);
    }
    above = below;
  }
  return above[to.length] ?? 0;
}
