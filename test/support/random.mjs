/** Seeded choices, so that a failure can be repeated. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    chance: (probability) => below(1000) < probability * 1000,
    pick: (choices) => choices[below(choices.length)],
    /** Between `least` and `most` results of `make(index)`. */
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

/** The seeds of a property test. `HEDDLE_SEEDS=7` repeats one, and `HEDDLE_SEEDS=0-999` searches further. */
export function seeds(count) {
  const [first, last = first] = (process.env.HEDDLE_SEEDS ?? `0-${count - 1}`).split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
