/** Stands in for anything that the build should have erased or rewritten. */
export function unwoven(name: string): () => never {
  return () => {
    throw new Error(
      `${name} ran, so this code was compiled without Heddle. Build it with "npx heddle build" in place of tsc; ` +
        `or use heddle/register, heddle/jest, heddle/vite, heddle/esbuild, heddle/rollup or heddle/webpack. ` +
        `For tspc, "npx heddle init" adds heddle/transformer to the tsconfig.`,
    );
  };
}
