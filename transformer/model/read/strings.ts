/** String constants that remember where each character was written, so that an error can point inside a pointcut. */
import type ts from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Constant, StringConstant } from "../markers.js";
import type { Reader } from "./reader.js";

type Located = StringConstant & { readonly place: Place };

const SOURCE_CHARACTER = /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|\r\n|[^])|\r\n|[^]/gi;

export function stringAt(value: string, place: Place): Located {
  return { kind: "string", value, place, locate: () => place };
}

export function stringLiteral(reader: Reader, node: ts.StringLiteralLike | ts.TemplateLiteralLikeNode): Located {
  const place = reader.placeOf(node);
  return {
    ...stringAt(node.text, place),
    locate({ start, end }) {
      const offsets = [...node.getText().slice(1).matchAll(SOURCE_CHARACTER)].flatMap(({ 0: written, index }) =>
        Array<number>(lengthOf(written)).fill(place.start + 1 + index),
      );
      const from = offsets[start] ?? place.end - 1;
      return { file: place.file, start: from, end: Math.max(offsets[end] ?? place.end, from + 1) };
    },
  };
}

/** How many code units a character or escape sequence gives. */
function lengthOf(written: string): number {
  if (/^\\[\r\n\u2028\u2029]/.test(written)) return 0;
  return written.startsWith("\\u{") ? String.fromCodePoint(parseInt(written.slice(3), 16) % 0x110000).length : 1;
}

export function concatenate(parts: readonly Constant[], place: Place): Constant {
  const strings = parts.flatMap((part) =>
    part.kind === "string" ? [part] : part.kind === "number" ? [stringAt(String(part.value), part.place)] : [],
  );
  if (strings.length < parts.length) return { kind: "unknown", place };
  return {
    ...stringAt(strings.map((part) => part.value).join(""), place),
    locate({ start, end }) {
      let offset = 0;
      for (const part of strings) {
        const { length } = part.value;
        if (start < offset + length || part === strings.at(-1))
          return part.locate({ start: start - offset, end: Math.min(end - offset, length) });
        offset += length;
      }
      return place;
    },
  };
}
