// Whether what Heddle adds to a build grows faster than the project. `--only` takes tspc or native.
import { fastestBuilds, ROUTES } from "../harness/compilers.mjs";
import { generated } from "../harness/projects.mjs";

const SIZES = [
  { classes: 1000, rounds: 2 },
  { classes: 10_000, rounds: 1 },
];

const titleOf = (route) => `Builds of generated beans with 50 aspects, ${route}`;

export default function* scale(choice) {
  for (const route of Object.keys(ROUTES).filter((name) => choice.has(titleOf(name)))) {
    const sides = ROUTES[route];
    const results = SIZES.map(({ classes, rounds }) =>
      fastestBuilds(generated({ classes, perFile: 5 }), sides, rounds),
    );
    // TypeScript 7 works in a process of its own, so there the Node process is all Heddle's.
    const measures = [
      ["s", results.map(({ seconds }) => seconds)],
      ["peak MB", results.map(({ megabytes: [plain, ours] }) => [route === "native" ? 0 : plain, ours])],
    ];
    yield {
      title: titleOf(route),
      sides: sides.map(({ name }) => name),
      columns: measures
        .slice(0, route === "native" ? 1 : 2)
        .flatMap(([unit, pairs]) =>
          pairs.map((values, size) => ({ title: `${unit}, ${SIZES[size].classes} classes`, values })),
        ),
    };
    const growth = SIZES[1].classes / SIZES[0].classes;
    yield {
      title: `Growth of what Heddle adds, from ${SIZES[0].classes} classes to ${SIZES[1].classes}, ${route}`,
      sides: ["The project", "Heddle"],
      columns: measures.map(([unit, pairs]) => {
        const [small, large] = pairs.map(([plain, ours]) => ours - plain);
        // Noise can exceed a small share, and a share below zero has no growth to speak of.
        return { title: `times the ${unit}`, values: [growth, small > 0 ? large / small : NaN], target: 1 };
      }),
    };
  }
}
