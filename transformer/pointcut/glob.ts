/** Wildcard matching. Each function costs at most the pattern's length times the subject's. */

/** Whether `patterns` cover `items` in order. A pattern stands for any number of items, or for exactly one. */
export function matchesSequence<Pattern, Item>(
  patterns: ArrayLike<Pattern>,
  items: ArrayLike<Item>,
  isAnyNumber: (pattern: Pattern) => boolean,
  matchesOne: (pattern: Pattern, item: Item) => boolean,
): boolean {
  let pattern = 0;
  let item = 0;
  // Only the latest wildcard is ever widened: it can take whatever an earlier one could, and retrying those is what
  // makes naive matchers exponential.
  let afterWildcard = -1;
  let wildcardEnd = 0;
  while (item < items.length) {
    if (pattern < patterns.length && isAnyNumber(patterns[pattern]!)) {
      afterWildcard = ++pattern;
      wildcardEnd = item;
    } else if (pattern < patterns.length && matchesOne(patterns[pattern]!, items[item]!)) {
      pattern++;
      item++;
    } else if (afterWildcard >= 0) {
      pattern = afterWildcard;
      item = ++wildcardEnd;
    } else {
      return false;
    }
  }
  while (pattern < patterns.length && isAnyNumber(patterns[pattern]!)) pattern++;
  return pattern === patterns.length;
}

/** `*` stands for any characters. */
export function matchesGlob(glob: string, text: string): boolean {
  if (glob === "*" || glob === text) return true;
  return glob.includes("*") && matchesSequence(glob, text, (char) => char === "*", Object.is);
}

/** The segment `..` stands for any number of segments. The others are globs. */
export function matchesSegments(patternSegments: readonly string[], segments: readonly string[]): boolean {
  return matchesSequence(patternSegments, segments, (segment) => segment === "..", matchesGlob);
}

/** `**` crosses folders, `*` and `?` do not, and `{a,b}` is either. Paths have forward slashes. */
export function matchesPath(glob: string, path: string): boolean {
  const chars = [...path];
  const tokens = glob.match(/\*{2,}\/?|[^]/gu) ?? [];
  const paired = pairedBraces(tokens);
  // Following every place that the glob could have reached at once avoids expanding braces, whose product explodes.
  let reached = [true, ...chars.map(() => false)];
  const groups: { readonly entry: boolean[]; exit: boolean[] }[] = [];
  for (const [index, token] of tokens.entries()) {
    const group = groups.at(-1);
    if (token === "{" && paired.has(index)) {
      groups.push({ entry: reached, exit: reached.map(() => false) });
    } else if (group && (token === "," || token === "}")) {
      group.exit = reached.map((here, at) => here || group.exit[at]!);
      reached = token === "," ? group.entry : groups.pop()!.exit;
    } else {
      reached = advance(reached, token, chars);
    }
  }
  return reached[chars.length]!;
}

/** Where the opening braces that are closed stand. Any other is a plain character. */
function pairedBraces(tokens: readonly string[]): Set<number> {
  const open: number[] = [];
  const paired = new Set<number>();
  for (const [index, token] of tokens.entries()) {
    if (token === "{") open.push(index);
    else if (token === "}" && open.length > 0) paired.add(open.pop()!);
  }
  return paired;
}

function advance(reached: readonly boolean[], token: string, chars: readonly string[]): boolean[] {
  let running = false;
  return reached.map((here, at) => {
    const last = chars[at - 1];
    if (token === "*") return (running = here || (running && last !== "/"));
    if (token.startsWith("**")) {
      running ||= here;
      return token.endsWith("/") ? here || (running && last === "/") : running;
    }
    return at > 0 && reached[at - 1]! && (token === "?" ? last !== "/" : last === token);
  });
}
