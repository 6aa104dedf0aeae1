import { expect, test } from "vitest";
import { failureOf, watchFailedRequests } from "../../../extension/failed-requests.js";

const URL = "http://api.test/cart";
const headers = (table) => Object.entries(table).map(([name, value]) => ({ name, value }));

function firefox(status, { request, response, ...rest } = {}) {
  const times = { startedDateTime: new Date(1000).toISOString(), time: 30, timings: { receive: 10 } };
  return {
    ...times,
    request: { method: "GET", url: URL, ...request },
    response: { status, ...response },
    ...rest,
  };
}

function chromium(status, _error, members = {}) {
  return firefox(status, { _resourceType: "fetch", ...members, response: { _error, ...members.response } });
}

function crossOrigin(answer, mode = "cors") {
  const request = { headers: headers({ Origin: "http://shop.test", "Sec-Fetch-Mode": mode }) };
  return { request, response: { headers: headers({ Date: "today", ...answer }) } };
}

test.each([
  ["a success", chromium(200, null)],
  ["a redirect", firefox(302)],
  ["an abort before the response", chromium(0, "net::ERR_ABORTED")],
  ["an abort in the body", chromium(200, "net::ERR_ABORTED")],
  ["a response that any origin may read", firefox(200, crossOrigin({ "Access-Control-Allow-Origin": "*" }))],
  ["one that this origin may", firefox(200, crossOrigin({ "access-control-allow-origin": "http://shop.test" }))],
  ["an opaque response", firefox(200, crossOrigin({}, "no-cors"))],
  ["a response whose headers are in the cache", firefox(304, crossOrigin({}))],
  ["one that Chromium let through without consent", chromium(200, null, crossOrigin({}))],
])("%s is no failure", (_, entry) => {
  expect(failureOf(entry, 5000)).toBeUndefined();
});

test.each([
  [
    "a 404 whose body was not read",
    chromium(404, "net::ERR_ABORTED"),
    { status: 404, problem: undefined, failed: 1020 },
  ],
  ["a body that was cut off", chromium(200, "net::ERR_CUT"), { problem: "net::ERR_CUT", failed: 1030, duration: 30 }],
  [
    "consent for another origin",
    firefox(200, crossOrigin({ "access-control-allow-origin": "http://b.test" })),
    { problem: "Blocked by CORS" },
  ],
  ["no response in Firefox", firefox(0, { time: 0 }), { mayBeAborted: true, duration: undefined }],
  [
    "a WebSocket without times",
    chromium(0, null, { startedDateTime: new Date(-1000), time: 9e6, request: { method: "" } }),
    { method: "GET", failed: 5000, duration: undefined, mayBeAborted: false },
  ],
])("%s is a failure", (_, entry, expected) => {
  expect(failureOf(entry, 5000)).toMatchObject(expected);
});

test("failures from before the panel opened are told once each, and a request under way is not", () => {
  const [early, heardFirst, listedFirst, pending] = [404, 500, 503, 0].map((status) =>
    chromium(status, null, { request: { url: `${URL}/${status}` } }),
  );
  const api = {
    onRequestFinished: { addListener: (emit) => Object.assign(api, { emit }) },
    getHAR: (list) => Object.assign(api, { list }),
  };
  const told = [];
  watchFailedRequests(api, ({ status }) => told.push(status));
  api.emit(heardFirst);
  api.list({ entries: [early, heardFirst, listedFirst, pending] });
  api.emit(listedFirst);
  expect(told).toEqual([500, 404, 503]);
});
