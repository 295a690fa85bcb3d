// jest.config.cjs
module.exports = {
  transform: { "\\.tsx?$": "heddle/jest" },
  moduleNameMapper: { "^(\\.\\.?/.*)\\.js$": "$1" },
};
