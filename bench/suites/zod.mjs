// A real library: Zod 3 parses an order, with and without around advice that only proceeds on every method.
import { ok } from "node:assert";
import fs from "node:fs";
import path from "node:path";
import { repository } from "../../test/support/files.mjs";
import { node, succeed } from "../../test/support/process.mjs";
import { compile } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";

const TITLE = "Zod 3 with around advice on every method";
const LINES = 5;

/** What each column does to the order, and the paths of the issues that Zod must then find. */
const INPUTS = {
  "A valid order": { spoil: "", issues: [] },
  "An order with two faults": {
    spoil: `input.customer.email = "nobody"; input.lines[3].quantity = 0;`,
    issues: ["customer.email", "lines.3.quantity"],
  },
};

const ASPECT = `import { Around, Aspect, type ProceedingJoinPoint } from "heddle";
  @Aspect export class Everything {
    @Around("execution(* *(..))") passThrough(jp: ProceedingJoinPoint) { return jp.proceed(); }
  }`;

/** No function of its own is declared in a way that the pointcut matches, so only Zod differs between the sides. */
const program = (spoil) => `import { isDeepStrictEqual } from "node:util";
  import { z } from "./zod/index.js";
  const Address = z.object({
    street: z.string().min(1), city: z.string(), zip: z.string().regex(/^\\d{5}$/), country: z.enum(["DE", "FR", "US"]),
  });
  const Order = z.object({
    id: z.string().uuid(),
    placed: z.string().datetime(),
    customer: z.object({ name: z.string().max(80), email: z.string().email(), phone: z.string().nullable(), address: Address }),
    billing: Address.optional(),
    lines: z.array(z.object({
      sku: z.string().startsWith("SKU-"), quantity: z.number().int().positive(), price: z.number().nonnegative(), tags: z.array(z.string()),
    })).nonempty(),
    payment: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("card"), last4: z.string().length(4) }),
      z.object({ kind: z.literal("invoice"), days: z.number() }),
    ]),
    coupon: z.union([z.number(), z.string()]).refine((coupon) => coupon !== ""),
    notes: z.record(z.string()),
    isGift: z.boolean().default(false),
  });
  const input = {
    id: "3f2b8c1e-7a4d-4e9b-9c55-0d6f1a2b3c4d",
    placed: "2024-05-01T12:30:00Z",
    customer: { name: "A. Customer", email: "someone@example.com", phone: null,
      address: { street: "1 Main Street", city: "Springfield", zip: "12345", country: "US" } },
    lines: Array.from({ length: ${LINES} }, (_, i) => ({ sku: "SKU-" + i, quantity: i + 1, price: 9.5 * i, tags: ["new", "boxed"] })),
    payment: { kind: "invoice", days: 30 },
    coupon: "SPRING",
    notes: { door: "Ring twice" },
  };
  ${spoil}
  export const { workload, outcome, stack } = Object.fromEntries([
    ["workload", (n: number) => {
      let passed = 0, last;
      for (let i = 0; i < n; i++) if ((last = Order.safeParse(input)).success) passed++;
      return { passed, last };
    }],
    ["outcome", ({ passed, last }: any) => ({
      passed,
      isOrder: isDeepStrictEqual(last.data, { ...input, isGift: false }),
      issues: last.error?.issues.map((issue: any) => issue.path.join(".")) ?? [],
    })],
    ["stack", () => z.string().transform(() => new Error().stack).parse("")],
  ]);`;

function zodSources() {
  const folder = path.join(repository, "bench/node_modules/zod/src/v3");
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /^(?!tests|benchmarks).*\.ts$/.test(name));
  return Object.fromEntries(
    names.map((name) => [`zod/${name.replaceAll(path.sep, "/")}`, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

/** Advice that only proceeds leaves no trace in a result, but it is on the stack while Zod calls a transform. */
async function isWoven(cwd) {
  const script = `Error.stackTraceLimit = 99; import("./dist/main.js").then(({ stack }) => console.log(stack()));`;
  return (await succeed(node(["-e", script], { cwd }))).includes("passThrough");
}

export default async function* zod(choice) {
  const columns = [];
  const compilerOptions = { noCheck: true };
  for (const [title, { spoil, issues }] of Object.entries(INPUTS)) {
    if (!choice.has(TITLE, title)) continue;
    const sources = { ...zodSources(), "main.ts": program(spoil) };
    const programs = {
      Unwoven: compile("Heddle", sources, undefined, { compilerOptions, plugin: false }),
      Heddle: compile("Heddle", { ...sources, "everything.ts": ASPECT }, undefined, { compilerOptions }),
    };
    ok((await isWoven(programs.Heddle)) && !(await isWoven(programs.Unwoven)), "Only Heddle's side must be woven.");
    const isOrder = issues.length === 0;
    const expected = (n) => ({ passed: isOrder ? n : 0, isOrder, issues });
    // Zod has much more code to optimize than the other suites' programs.
    columns.push({ title, values: await fastestRounds(programs, expected, { warmUp: 600e6 }), target: 1.15 });
  }
  yield { title: TITLE, unit: "ns for each parse", sides: ["Unwoven", "Heddle"], columns };
}
