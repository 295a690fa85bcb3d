/** Stands in for anything that the build should have erased or rewritten. */
export function unwoven(name: string): () => never {
  return () => {
    throw new Error(
      `${name} ran, so this code was compiled without Heddle. Add ` +
        `{ "transform": "heddle/transformer", "transformProgram": true } to "plugins" in tsconfig.json and build with tspc; ` +
        `or use \`heddle build\`, heddle/register, heddle/jest, heddle/vite, heddle/esbuild, heddle/rollup or heddle/webpack.`,
    );
  };
}
