/**
 * The compiler's offsets count a byte order mark, and each byte of a broken UTF-8 sequence, as in a Latin-1 file. The
 * decoded text drops the one and has one character for the other, so every later edit would land in the wrong place.
 */

const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{0,2}|[^]/g;

/** For each of the compiler's offsets up to `end`, the one in the decoded text. `bytes` begins with the file's own. */
export function offsetsIn(bytes: Buffer, end: number): number[] {
  const offsets = [0];
  let decoded = 0;
  for (const { 0: sequence, index } of bytes.toString("latin1").matchAll(SEQUENCE)) {
    if (offsets.length > end) break;
    const size = sequence >= "\xf0" ? 4 : sequence >= "\xe0" ? 3 : 2;
    const units = sequence.length === 4 ? 2 : 1;
    if (index > 0 || sequence !== "\xef\xbb\xbf") decoded += units;
    for (let counted = sequence.length === size ? units : sequence.length; counted > 0; counted--)
      offsets.push(decoded);
  }
  return offsets;
}
