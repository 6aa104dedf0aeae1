import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { createSecrets } from "../../../runtime/redact/secrets.js";
import { lg, reports, seen } from "../core/fresh-tree.js";

const keys = ["token", "password", "authorization", "cookie", "api key", "contraseña", /secret$/i];
const patterns = [/\b\w+@x\.test/, /Ada Lovelace/];

beforeEach(() => {
  lg.redact({ keys, patterns });
});

function logged(...args) {
  lg.getLogger().warn(...args);
  expect(reports).toEqual([]);
  return seen.records.at(-1);
}

/** In these texts, what must be masked is between « and ». */
function expectMasked(marked) {
  const masked = marked.replace(/«.*?»/gs, "[redacted]");
  expect(logged(marked.replace(/[«»]/g, "")).args).toEqual([masked]);
  expect(logged(masked).args).toEqual([masked]);
}

test.each([
  "?next=%2Fcb%3Ftoken%3D«abc»&page=2",
  "?next=%2Fcb%3Fa%3D1%26token%3d«abc»%26page%3D2",
  "?next=%2Fa%3Fnext%3D%252Fcb%253Ftoken%253D«abc»%26page%3D2",
  "?next=%2Fcaf%C3%A9%F0%9F%98%80%3Ftoken%3D«%C3%A9» 100% %zz %C3",
  "?%74oken=«abc»",
  "?token=«a%26b%20c»&page=2",
  "?state=%7B%22token%22%3A%22«a%20b»%22%2C%22n%22%3A1%7D",
  "?db=postgres%3A%2F%2Fada%3A«abc»%40localhost",
  "?to=«ada%40x.test»&name=«Ada+Lovelace»",
  String.raw`{"url":"\/cb?a=1\u0026token\u003d«abc»\u0026page=2"}`,
  String.raw`{"head":"GET /\r\ntoken: «abc» sent"}`,
  String.raw`{"body":"{\"token\":\"«a\\\" b»\",\"n\":1}"}`,
  String.raw`"{\"body\":\"{\\\"token\\\":\\\"«a b»\\\",\\\"n\\\":1}\"}"`,
  String.raw`{"token":"«a\\»","n":1}`,
  "{&quot;token&quot;:&quot;«a b»&quot;} token&#61;«abc» token&#x3D;«abc»",
  String.raw`token\x3d«abc» sent`,
  "\x1b[1mtoken\x1b[22m=«abc» sent",
])("masks an encoded secret, and only that: %s", expectMasked);

test.each([
  "Authorization: «Token abc» sent",
  "authorization=«Negotiate YWJj==», sent",
  "Authorization: «Made-Up-2 id:abc»\nAccept: */*",
  'Authorization: «Digest username="ada", realm="a, b",\n response="abc"» sent',
  "Authorization: «AWS4-HMAC-SHA256 Credential=a/b, SignedHeaders=host;date, Signature=abc» sent",
  'Authorization: «Token token="a b"» sent',
  "Authorization: «a.b.c» sent",
  'Authorization: «Bearer "a b"» sent',
  '{"Authorization":"«Token abc»","n":1}',
  "headers=Authorization%3A%20«Token%20abc»",
  "client_secret: «Token abc» sent",
  "client_secret: «Basic abc» sent",
  "Cookie: «a=1; session=abc» sent",
])("masks all of a header's value: %s", expectMasked);

test.each([
  "user[password]=«abc»&user[name]=ada",
  "user%5Bpassword%5D=«abc»&token[]=«abc»&token[0]=«abc»",
  'user.password=«abc» user["token"] = "«abc»"',
  "Map(1) { 'token' => '«a b»' } token := «abc» token\\=«abc» token=«=abc»",
  String.raw`{ token: '«it\'s a b»', n: 1 }`,
  "{ token: `«a' \"b»`, n: 1 }",
  "token=«`a`b» cookie: «Bearer abc»",
  '{"token":\n  "«abc»"}',
  '[["token","«a b»"],["n","1"]]',
  '{"name":"Cookie","value":"«a=1»"} <input name="password" value="«a b»">',
  'form-data; name="password"\r\n\r\n«a b»\r\n--end',
  '<a:Password type="text">«a b»</a:Password><token>«<![CDATA[a<b]]>»</token><n>1</n>',
  "login --token «abc» --password '«a b»' --token --verbose",
  "API key: «abc» Contraseña=«abc»",
  'token=«password="a b»"',
  'token: «"cut short»',
  "postgres://ada:«a@b»@localhost/db",
])("masks a secret in another notation: %s", expectMasked);

test.each([
  "at read (token.ts:12:3) tokens: 3, token_type=bearer, token.length=4",
  'pass <token> here, or ["token","name","id"]',
  String.raw`100% of C:\new\table &amp; %2Fcb%3Fpage%3D2`,
])("leaves alone: %s", expectMasked);

test.each([
  ["a sticky pattern anywhere", [], [/\d+/y], "a 1 b 2", "a [redacted] b [redacted]"],
  ["nothing where a pattern matches no text", [], [/\d*/], "a 1 b", "a [redacted] b"],
  ["a key with the signs of a regular expression", ["pin($)"], [], "pin($)=1 pin=2", "pin($)=[redacted] pin=2"],
])("masks %s", (_, ownKeys, ownPatterns, text, masked) => {
  expect(createSecrets(ownKeys, ownPatterns).mask(text)).toBe(masked);
});

test("masks the value of a key that is a path", () => {
  const value = { "user[password]": 1, "http.header.authorization": 2, "token.length": 3 };
  expect(Object.values(logged(value).args[0])).toEqual(["[redacted]", "[redacted]", 3]);
});

test.each([
  [["%ctoken=abc %cby %s", "color:red", "color:blue", "ada"], "token=[redacted] by ada"],
  [["%ctoken:%c %s by %s", "color:red", "color:blue", "abc", "ada"], "token: [redacted] by ada"],
  [["%ctoken%c: abc by %s", "color:red", "color:blue", "ada"], "token: [redacted] by ada"],
  [["%s=abc by %s", "token", "ada"], "token=[redacted] by ada"],
  [["Authorization:", "Token", "abc", "sent"], "Authorization: [redacted] [redacted] sent"],
  [["Authorization: %s %s by %s", "Token", "abc", "ada"], "Authorization: [redacted] by ada"],
  [["?next=%2Fcb%3Ftoken%3D%s by %s", "abc", "ada"], "?next=%2Fcb%3Ftoken%3D[redacted] by ada"],
  [["token", "abc", "by", "ada"], "token [redacted] by ada"],
  [[1, "password", { a: "abc" }, 2], "1 password [redacted] 2"],
  [["by", "Ada", "Lovelace"], "by [redacted] [redacted]"],
  [["100%% token=%s by %s", "abc", "ada"], "100% token=[redacted] by ada"],
  [["%c%s=abc token=def by %s", "color:red", "token", "ada"], "token=[redacted] token=[redacted] by ada"],
  [["new token", 7], "new token 7"],
])("masks what only the whole message gives away: %j", (args, message) => {
  const record = logged(...args);
  expect(record.message).toBe(message);
  expect(JSON.stringify(record.args)).not.toContain("abc");
});

test("a secret stays masked, and its neighbour readable, under any mix of encodings", () => {
  const encodings = fc.constantFrom(
    (text) => `/login?next=${encodeURIComponent(text)}`,
    (text) => JSON.stringify({ body: text }),
    (text) => text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`),
  );
  const secrets = fc
    .string({ unit: fc.constantFrom(..."a \"'\\&=%,é😀\n", "%22", "%26") })
    .map((text) => `hunter${text}hunter`);
  const notations = fc.constantFrom(
    (token) => JSON.stringify({ token, page: "second" }),
    (token) => `/cb?token=${encodeURIComponent(token)}&page=second`,
  );
  const property = fc.property(secrets, notations, fc.array(encodings, { maxLength: 5 }), (secret, write, layers) => {
    const { message } = logged(layers.reduce((text, encode) => encode(text), write(secret)));
    expect(message).not.toContain("hunter");
    expect(message).toContain("second");
  });
  fc.assert(property, { seed: 41, numRuns: 500 });
});

// A search that took quadratic time would not end within the test's limit.
test.each([
  ...["a", " ", "\\", "%25", "a[a]", "<a ", "<token>", "<token><![CDATA[", "//a:", "--a ", "[ ", "name='a' ", "\x1b["],
  ...[
    "token=",
    "token=`",
    "cookie:,",
    "token=[redacted]",
    'token="',
    'token=\\"',
    "token='\"",
    '["token","',
    "cookie:a=b;",
    "authorization:a b=c,",
    "a:\n",
  ],
])("gets through a long text made of %j", (unit) => {
  const { mask } = createSecrets(keys, []);
  for (const start of ["", "authorization: a ", "cookie: ", "a:"]) {
    const masked = mask(`${start}${unit.repeat(300_000 / unit.length)}\n\n" ' ]]> token="hunter2"`);
    expect(masked).toContain("[redacted]");
  }
});
