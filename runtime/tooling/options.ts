export interface PluginOptions {
  /**
   * Other names under which the app's modules export a `getLogger`.
   *
   * @example loggrove({ functions: ["createLog"] }) // for: export const createLog = defineLevels({ verbose: 15 });
   */
  functions?: readonly string[] | undefined;
}
