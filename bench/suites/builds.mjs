// Whole builds and rebuilds, against the same compiler without Heddle. `--only` takes tspc, native or watch.
import { fastestBuilds, ROUTES } from "../harness/compilers.mjs";
import { generated, rxjs } from "../harness/projects.mjs";
import { rebuildTimes } from "../harness/watchers.mjs";

const FILES = 2000;

/** The first edits of a file also rebuild its importers, and run code that is still cold. */
const WARM_UPS = 3;
const BODY_EDITS = 9;
const MEMBER_EDITS = 3;

export default async function* builds(choice) {
  for (const [route, title, target] of [
    ["tspc", "A checked build of RxJS by tspc, with advice on every method", 1.2],
    ["native", "A checked build of RxJS on the native TypeScript 7, with advice on every method", 3],
  ]) {
    if (!choice.has(title)) continue;
    const { seconds } = fastestBuilds(rxjs(), ROUTES[route], choice.isQuick ? 1 : 5);
    yield { title, sides: namesOf(ROUTES[route]), columns: [{ title: "s", values: seconds, target }] };
  }
  const title = `A rebuild in watch mode after a one-line edit, among ${FILES} files of beans with 50 aspects`;
  if (choice.has(title)) yield { title, unit: "ms", sides: namesOf(ROUTES.tspc), columns: await watch() };
}

function namesOf(sides) {
  return sides.map(({ name }) => name);
}

async function watch() {
  const project = generated({ classes: FILES, perFile: 1 });
  const edit = (step, member = "") => {
    const [file, text] = project.file(FILES / 4, step);
    const prints = { woven: `${FILES - 1 + step} ${FILES}\n` };
    return {
      file,
      text: text.replace("  run()", `  ${member}run()`),
      emits: member.slice(0, 8) || `+ ${step} `,
      prints,
    };
  };
  // Each changes the length of a line in a woven method.
  const steps = Array.from({ length: WARM_UPS + BODY_EDITS }, (_, index) => 10 ** (1 + (index % 3)) + index);
  const members = Array.from({ length: MEMBER_EDITS }, (_, index) => `added${index}() {}\n  `);
  const edits = [...steps.map((step) => edit(step)), ...members.map((member) => edit(steps.at(-1), member))];
  const times = await rebuildTimes(project, ROUTES.tspc, edits);
  const medians = (rounds) =>
    ROUTES.tspc.map((_, side) => rounds.map((round) => round[side]).toSorted((a, b) => a - b)[rounds.length >> 1]);
  return [
    { title: "In a body", values: medians(times.slice(WARM_UPS, steps.length)), target: 1.3 },
    { title: "A new method", values: medians(times.slice(steps.length)), target: 1.3 },
  ];
}
