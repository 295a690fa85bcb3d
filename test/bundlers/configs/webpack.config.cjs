// webpack.config.cjs
const heddle = require("heddle/webpack");

module.exports = { mode: "production", entry: "./src/main.ts", plugins: [heddle()] };
