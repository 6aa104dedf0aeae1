import { DIST_FOLDER } from "../dist-folder.js";
import type { Plan } from "../options.js";
import { MAY_LOG, MAY_STRIP, marksSources, USES_CONSOLE, WHOLE_IMPORT_META } from "../transform.js";

type Condition = string | object;

interface Rule {
  condition?: Condition;
  loaders?: unknown[];
  type?: string;
}

/** By glob. A list may hold loaders as well as rules. */
export type Rules = Record<string, Rule | (Rule | string)[]>;

const LOADER = `${DIST_FOLDER}cjs/runtime/tooling/next/turbopack-loader.js`;
const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const NEXT_ITSELF = { path: /(^|\/)node_modules\/next\// };

/** Rules run in order. Ours go first, while lines are still the source's. */
export function withTransformRules(own: Rules = {}, plans: Record<"development" | "production", Plan>): Rules {
  const notCode = conditionsOfData(own).map((condition) => ({ not: condition }));
  const ours = Object.entries(plans).map(([mode, plan]) => ({
    condition: { all: [mode, worthLoading(plan), ...notCode] },
    loaders: [{ loader: LOADER, options: { plan } }],
  }));
  const { [SCRIPTS]: sameGlob = [], ...others } = own;
  return { [SCRIPTS]: [...ours, ...[sameGlob].flat()], ...others };
}

/** A loader runs in another process, so Turbopack looks first whether a file has anything for it. */
function worthLoading(plan: Plan): Condition {
  const strips = plan.strip !== false;
  const when = (isWanted: boolean, ...all: Condition[]): Condition[] => (isWanted ? [{ all }] : []);
  return {
    any: [
      { content: WHOLE_IMPORT_META },
      ...when(marksSources(plan), { not: "foreign" }, { content: MAY_LOG }),
      ...when(strips, { not: "foreign" }, { content: MAY_STRIP }),
      ...when(strips, { not: NEXT_ITSELF }, { content: MAY_LOG }),
      ...when(plan.namesConsole, { any: ["browser", { not: NEXT_ITSELF }] }, { content: USES_CONSOLE }),
    ],
  };
}

/** Where the app's rules make a file into text or an asset, which must stay as it is. */
function conditionsOfData(rules: Rules): Condition[] {
  return Object.entries(rules).flatMap(([glob, list]) =>
    [list].flat().flatMap((rule) => {
      if (typeof rule === "string" || !/^(asset|raw|text|bytes)$/.test(rule.type ?? "")) return [];
      // A rule's glob without a slash is for the file's name.
      const path = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
      return { all: [{ path }, ...(rule.condition ? [rule.condition] : [])] };
    }),
  );
}
