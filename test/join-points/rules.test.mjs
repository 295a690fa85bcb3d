import { test } from "uvu";
import { aspect, testRefusals } from "../support/refusals.mjs";

const PRELUDE = `
  import { DeclareError, DeclareWarning } from "heddle";
  export const Audited = annotation<{ level: number }>();
  export class Db { open = true; query() {} }
  export class Repo { find(db: Db) { db.query(); } }`;
const rule = (marker, pointcut) => aspect(`@${marker}(${pointcut}, "Go through a Repo.") layers() {}`);
const OUTSIDE = `"call(* Db.*(..)) && !within(Repo)"`;
const USER =
  aspect(`@Before("@annotation(audited)") log(audited: OptionsOf<typeof Audited>) {}`) +
  "class Page { @Audited({ level: 1 }) show() {} }";
const settings = { compilerOptions: { types: [] } };

testRefusals(
  PRELUDE,
  [
    ["a forbidden call", `${rule("DeclareError", OUTSIDE)} «new Db().query()»;`, "Go through a Repo.", "Db.query"],
    [
      "a forbidden write",
      `${rule("DeclareError", `"set(* Db.*) && !within(Db)"`)} «new Db().open» &&= false;`,
      "Db.open",
    ],
    [
      "a forbidden read in a parameter",
      `${rule("DeclareError", `"get(* Db.open)"`)} function f({ «open» }: Db) {}`,
      "Db.open",
    ],
    [
      "a forbidden declaration",
      `${rule("DeclareError", `"execution(function * old*(..))"`)} function «oldWay»() {}`,
      "oldWay",
    ],
    ["a rule that needs the run", rule("DeclareError", `«"call(* *(..)) && cflow(within(Repo))"»`), "cflow"],
    [
      "options in a comment that are not constant",
      `${USER} /** «@Audited»({ level: Date.now() }) */ function f() {}`,
      "@Audited",
    ],
  ],
  settings,
);

testRefusals(
  PRELUDE,
  [
    ["a discouraged call", `${rule("DeclareWarning", OUTSIDE)} «new Db().query()»;`, "Go through a Repo."],
    ["a misspelt tag", `${USER} /** «@Audted» */ function f() {}`, "Audited"],
    ["a marker as a tag", `${USER} /** «@Singleton» */ function f() {}`, "decorator"],
  ],
  { ...settings, severity: "warning" },
);

test.run();
