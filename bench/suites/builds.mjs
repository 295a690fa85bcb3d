// Whole builds and rebuilds, against the same compiler without Heddle.
import { chosen, fastestBuilds, ROUTES } from "../harness/compilers.mjs";
import { generated, rxjs } from "../harness/projects.mjs";
import { rebuildTimes } from "../harness/watchers.mjs";

const FILES = 2000;
const WARM_UPS = 3;
const EDITS = 9;

const COMPARISONS = {
  tspc: () => buildRxjs("tspc on TypeScript 6", ROUTES.tspc, 1.2),
  native: () => buildRxjs("heddle build on TypeScript 7", ROUTES.native, 3),
  watch,
};

export default async function* builds() {
  for (const name of chosen(Object.keys(COMPARISONS))) yield COMPARISONS[name]();
}

function buildRxjs(route, sides, target) {
  const { seconds } = fastestBuilds(rxjs(), sides, 5);
  return {
    title: `A checked build of RxJS with advice on every method: ${route}`,
    sides: sides.map(({ name }) => name),
    columns: [{ title: "s", values: seconds, target }],
  };
}

async function watch() {
  const project = generated({ classes: FILES, perFile: 1 });
  // Each edit changes the length of a line in a woven method. The first edit of a file also rebuilds its importers.
  const edits = Array.from({ length: WARM_UPS + EDITS }, (_, index) => {
    const step = 10 ** (1 + (index % 3)) + index;
    const [file, text] = project.file(FILES / 4, step);
    return { file, text, emits: `from + ${step} `, prints: { woven: `${FILES - 1 + step} ${FILES}\n` } };
  });
  const times = (await rebuildTimes(project, ROUTES.tspc, edits)).slice(WARM_UPS);
  const median = (side) => times.map((round) => round[side]).toSorted((a, b) => a - b)[(EDITS - 1) / 2];
  return {
    title: `A rebuild by tspc --watch after a one-line edit, among ${FILES} files of beans with 50 aspects`,
    sides: ROUTES.tspc.map(({ name }) => name),
    columns: [{ title: "ms, median", values: ROUTES.tspc.map((_, side) => median(side)), target: 1.3 }],
  };
}
