/** Heddle's own version. The path is from dist/. */
export const VERSION: string = require("../../../package.json").version;
