// rollup.config.mjs
import heddle from "heddle/rollup";

export default { input: "src/main.ts", output: { dir: "dist" }, external: [/^heddle/], plugins: [heddle()] };
