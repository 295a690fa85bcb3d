/** The codes of the compiler's errors about a tsconfig that hosts treat apart. */

/** "The 'files' list is empty" and "No inputs were found". A bundler names its own files, and a new project has none. */
export const NO_INPUTS: ReadonlySet<number> = new Set([18002, 18003]);

/** An unknown option, with and without a suggestion, or value. The project's own, newer compiler may know it. */
export const UNKNOWN_OPTION: ReadonlySet<number> = new Set([5023, 5025, 6046]);
