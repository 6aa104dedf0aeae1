/** A webpack loader that makes a source map of its own, and ignores the one that it is given. */
export const STRIP_TYPES = `module.exports = function (source) {
  const { code, map } = require("esbuild").transformSync(source, { loader: "ts", sourcemap: true, sourcefile: this.resourcePath });
  this.callback(null, code, JSON.parse(map));
};`;
