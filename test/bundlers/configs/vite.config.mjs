// vite.config.mjs, or vitest.config.mjs
import heddle from "heddle/vite";

export default { plugins: [heddle()] };
