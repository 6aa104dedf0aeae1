import { expect, test, vi } from "vitest";
import { SettingsKeeper } from "../../../runtime/agent/settings-keeper.js";
import { stampOf } from "../../../runtime/common/settings/stamps.js";
import { hook, lg, loadTree, stubPage } from "../core/fresh-tree.js";

const at = (updatedAt, level) => ({ version: 1, updatedAt, loggers: { shop: { level } } });
const levelInPage = () => lg.getLogger("shop").effectiveLevel;

/** Loads a page with this mirror, under a panel that has these settings. */
async function meet({ mirror, panel }) {
  const { storage } = stubPage(mirror && JSON.stringify(mirror));
  await loadTree();
  const keeper = Object.assign(new SettingsKeeper(), { settings: panel });
  const reconcile = () => {
    const { offer, unsaved } = keeper.reconcile([hook]);
    return { offer: offer && JSON.parse(offer), unsaved };
  };
  return { storage, keeper, reconcile, stored: () => storage.loggrove && JSON.parse(storage.loggrove) };
}

test.each([undefined, null, "5", 0, -1, 1.5, 8.64e15 + 1])("%o is no stamp", (updatedAt) => {
  expect(stampOf({ updatedAt })).toBe(0);
});

test.each([
  ["an earlier", at(1, 11)],
  ["no", undefined],
  ["a damaged", "junk"],
])("the panel's settings reach a page with %s mirror, and are saved there", async (_, mirror) => {
  const { reconcile, stored } = await meet({ mirror, panel: at(2, 12) });
  expect([reconcile(), levelInPage(), stored()]).toEqual([{}, 12, at(2, 12)]);
});

test("a later mirror stays in force, and is offered to the panel", async () => {
  const { reconcile, stored } = await meet({ mirror: at(3, 13), panel: at(2, 12) });
  expect([reconcile(), levelInPage(), stored()]).toEqual([{ offer: at(3, 13) }, 13, at(3, 13)]);
});

test("an override that the page could not store is offered too", async () => {
  const { storage, reconcile } = await meet({ mirror: at(2, 12), panel: at(2, 12) });
  storage.setItem = () => expect.fail("blocked");
  lg.override("shop=13");
  expect([reconcile(), levelInPage()]).toEqual([{ offer: at(expect.any(Number), 13) }, 13]);
});

test("a panel in which nothing was ever set stores nothing in the page", async () => {
  const { reconcile, stored } = await meet({ panel: { version: 1 } });
  expect([reconcile(), stored()]).toEqual([{}, undefined]);
});

test.each([
  ["without a stamp", undefined],
  ["under the same stamp", 2],
])("a mirror that was edited by hand %s is offered once, for the panel to stamp", async (_, stamp) => {
  const { reconcile } = await meet({ mirror: at(stamp, 13), panel: at(2, 12) });
  expect([reconcile(), reconcile()]).toEqual([{ offer: at(undefined, 13) }, {}]);
});

test.each([
  ["in another order", { loggers: { shop: { level: 12 } }, updatedAt: 2, version: 1 }],
  ["with empty members", { ...at(2, 12), handlers: {}, sites: [] }],
])("the same settings %s are no edit", async (_, mirror) => {
  const { reconcile } = await meet({ mirror, panel: at(2, 12) });
  expect(reconcile()).toEqual({});
});

test.each([at(2, 12), { version: 1 }])("a newer version's mirror is kept, and the panel is told: %#", async (panel) => {
  const { reconcile, stored } = await meet({ mirror: { version: 2 }, panel });
  expect([reconcile(), stored()]).toEqual([{ unsaved: "they were saved by a newer Loggrove" }, { version: 2 }]);
});

test("full storage is tried again after two seconds, or at once for new settings", async () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(10_000);
  const { storage, keeper, reconcile, stored } = await meet({ panel: at(2, 12) });
  const setItem = vi.spyOn(storage, "setItem").mockImplementation(() => {
    throw new DOMException("", "QuotaExceededError");
  });
  const full = { unsaved: "its storage is full" };
  expect([reconcile(), reconcile(), levelInPage(), setItem.mock.calls.length]).toEqual([full, full, 12, 1]);
  keeper.settings = at(3, 13);
  expect([reconcile(), setItem.mock.calls.length]).toEqual([full, 2]);

  setItem.mockRestore();
  clock.mockReturnValue(12_000);
  expect([reconcile(), stored()]).toEqual([{}, at(3, 13)]);
});

test.each([
  ["the panel's", at(3, 13), at(3, 13)],
  ["the page's", at(1, 11), at(2, 12)],
])("a mirror that is gone is written again from %s settings, if they are the latest", async (_, panel, expected) => {
  const { storage, keeper, stored } = await meet({ mirror: at(2, 12), panel });
  storage.loggrove = JSON.stringify(at(9, 19));
  keeper.restore([hook]);
  expect(stored()).toEqual(at(9, 19));
  delete storage.loggrove;
  keeper.restore([hook]);
  expect(stored()).toEqual(expected);
});
