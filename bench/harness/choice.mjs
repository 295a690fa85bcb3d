/** What a run measures. A suite is given one, and leaves out the rest before it builds anything. */
export class Choice {
  constructor({ only = [], quick = false }) {
    this.words = only.map((word) => word.toLowerCase());
    this.isQuick = quick;
  }

  /** Whether a column is wanted, by the titles of its comparison and of itself. */
  has(...titles) {
    const text = titles.join(": ").toLowerCase();
    return this.words.every((word) => text.includes(word));
  }

  /** The entries of `sides` that are wanted. The first is the baseline. */
  sides(sides) {
    return Object.entries(sides).filter(([side], index) => !this.isQuick || index === 0 || side === "Heddle");
  }
}
