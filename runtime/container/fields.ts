import { state } from "../state.js";

/** Runs a constructor with the values of its `@Inject` fields at hand. */
export function construct(fields: Record<string, unknown>, make: () => unknown): unknown {
  const outer = state.fields;
  state.fields = fields;
  try {
    return make();
  } finally {
    state.fields = outer;
  }
}

/** The initializer of an `@Inject` field. Undefined in an object that a test made by hand. */
export function injected(field: string): unknown {
  const { fields } = state;
  return fields && Object.hasOwn(fields, field) ? fields[field] : undefined;
}
