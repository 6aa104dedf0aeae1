import { execFile } from "node:child_process";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { serve, writeFolder } from "../support/index.js";

/** Runs a script in Node, where `quietly(fn)` is a scope, or else a plain call. Gives what it put in `seen`. */
async function run(script, { isScoped = true, first = "" } = {}) {
  const cwd = await writeFolder({
    "script.mjs": `
      ${first}
      import { getLogger, silence } from "loggrove";
      const quietly = (fn) => ${isScoped ? `silence("db", fn)` : "fn()"};
      const isMuted = () => !getLogger("db").isEnabled("error");
      const nextTask = () => new Promise((resolve) => setTimeout(resolve));
      const seen = [];
      const reported = new Set();
      process.on("unhandledRejection", (error, promise) => reported.add(promise) && seen.push("unhandled " + error.message));
      // zone.js also fires this for its own inner promises, which it never reported.
      process.on("rejectionHandled", (promise) => reported.has(promise) && seen.push("handled late"));
      process.on("exit", () => console.log(JSON.stringify([...seen, ...(isMuted() ? ["left open"] : [])])));
      ${script}
    `,
  });
  return JSON.parse((await promisify(execFile)(process.execPath, ["script.mjs"], { cwd })).stdout);
}

async function startApi() {
  const requests = [];
  const site = await serve({
    "/rows": async (request, response) => {
      requests.push(`${request.method} ${request.url} ${await text(request)}`);
      response.writeHead(200, { "Content-Type": "application/json" }).end(`[{"id":1}]`);
    },
  });
  return { origin: site.origin, requests };
}

test("a Supabase insert is sent once, in the scope, and only if the app awaits it", async () => {
  const { origin, requests } = await startApi();
  const seen = await run(`
    import { PostgrestClient } from "@supabase/postgrest-js";
    const watchedFetch = (...args) => (seen.push(isMuted()), fetch(...args).finally(() => seen.push(isMuted())));
    const client = new PostgrestClient("${origin}", { fetch: watchedFetch });
    quietly(() => client.from("rows").insert({ never: 1 }));
    seen.push(isMuted());
    await quietly(() => client.from("rows").insert({ once: 1 }));
    const { data } = await quietly(() => client.from("rows").insert({ chained: 1 })).select("id").maybeSingle();
    seen.push(data, isMuted());
  `);
  expect(requests).toEqual([`POST /rows {"once":1}`, `POST /rows?select=id {"chained":1}`]);
  expect(seen).toEqual([false, true, true, true, true, { id: 1 }, false]);
});

test("ky's promise keeps json(), and a failure that the app catches there is not reported", async () => {
  const { origin, requests } = await startApi();
  const seen = await run(`
    import ky from "ky";
    seen.push(await quietly(() => ky("${origin}/rows")).json());
    seen.push(await quietly(() => ky("${origin}/missing")).json().catch((error) => error.name));
  `);
  expect([seen, requests.length]).toEqual([[[{ id: 1 }], "HTTPError"], 1]);
});

test("Bluebird's promise is covered at once, keeps its methods, and ends the scope when it is cancelled", async () => {
  const seen = await run(`
    import Bluebird from "bluebird";
    Bluebird.config({ cancellation: true });
    const rows = quietly(() => Bluebird.delay(1, [1, 2]));
    seen.push(isMuted(), await rows.map((n) => n * 2), isMuted());
    quietly(() => new Bluebird((resolve, reject, onCancel) => onCancel(() => seen.push("cancelled")))).cancel();
  `);
  expect(seen).toEqual([true, [2, 4], false, "cancelled"]);
});

const KINDS = `
  import { runInNewContext } from "node:vm";
  import Bluebird from "bluebird";
  class Task extends Promise { #id = 1; }
  const failLater = (name) => (_, reject) => setTimeout(() => reject(new Error(name)));
  const withMembers = (promise) => Object.assign(promise, { json: async () => await promise, id: () => 1 });
  const kinds = {
    plain: (name) => new Promise(failLater(name)),
    async: async (name) => { await nextTask(); throw new Error(name); },
    members: (name) => withMembers(kinds.plain(name)),
    asyncMembers: (name) => withMembers(kinds.async(name)),
    subclass: (name) => new Task(failLater(name)),
    realm: (name) => new (runInNewContext("Promise"))(failLater(name)),
    bluebird: (name) => new Bluebird(failLater(name)),
    bluebirdMembers: (name) => withMembers(kinds.bluebird(name)),
    thenable: (name) => ({ then: (...callbacks) => kinds.plain(name).then(...callbacks) }),
  };
`;

describe.each([
  ["without zone.js", ""],
  ["with zone.js", `import "zone.js/node"; console.error = (error) => seen.push("zone " + error.message);`],
])("%s", (_, first) => {
  test("rejections are reported exactly as without the scope", async () => {
    const script = `
      ${KINDS}
      const uses = {
        ignored: () => {},
        awaited: async (result) => { try { await result; } catch {} },
        caught: (result) => result.then(null, () => {}),
        halfHandled: (result) => result.then(() => {}),
        gathered: (result) => Promise.allSettled([result]),
        byMember: (result) => result.json?.().catch(() => {}),
        otherMember: (result) => result.id?.(),
      };
      for (const [kind, make] of Object.entries(kinds)) {
        for (const [name, use] of Object.entries(uses)) {
          use(quietly(() => make(kind + " " + name)));
          use(quietly(() => quietly(() => make(kind + " " + name + " nested"))));
        }
      }
    `;
    const plain = await run(script, { first, isScoped: false });
    expect(plain).toEqual(expect.arrayContaining(["unhandled async ignored", "unhandled bluebird ignored"]));
    expect((await run(script, { first })).sort()).toEqual(plain.sort());
  });

  test("every kind is covered while it is awaited, and no longer", async () => {
    const script = `
      ${KINDS}
      for (const [kind, make] of Object.entries(kinds)) {
        let wasMuted;
        setTimeout(() => (wasMuted = isMuted()));
        try { await quietly(() => make(kind)); } catch { seen.push([wasMuted, isMuted()]); }
      }
    `;
    expect(await run(script, { first })).toEqual(Array(9).fill([true, false]));
  });
});

test("a promise with members that is handled late says so, and one that scopes share is reported once", async () => {
  const script = `
    ${KINDS}
    const shared = kinds.members("shared");
    quietly(() => shared);
    quietly(() => shared);
    process.once("unhandledRejection", () => setTimeout(() => shared.catch(() => {}).then(() => void quietly(() => shared))));
  `;
  expect(await run(script)).toEqual(["unhandled shared", "handled late"]);
});
