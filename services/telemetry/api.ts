import type * as Api from "@opentelemetry/api";

function load(): typeof Api {
  try {
    return require("@opentelemetry/api");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw cause;
    throw new Error("heddle/telemetry needs the package @opentelemetry/api. Run: npm install @opentelemetry/api", {
      cause,
    });
  }
}

export const api: typeof Api = load();

/** What `make` gives for the registered provider. Made once, it would miss an SDK that starts after the first call. */
export function following<Provider, Made>(provider: () => Provider, make: (provider: Provider) => Made): () => Made {
  let last: { provider: Provider; made: Made } | undefined;
  return () => {
    const current = provider();
    if (last?.provider !== current) last = { provider: current, made: make(current) };
    return last.made;
  };
}
