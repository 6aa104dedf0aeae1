export interface TabValue {
  get(): string | undefined;
  set(value: string | undefined): void;
}

/** A value that lasts through this tab's reloads, unless storage is blocked. */
export function tabValue(key: string): TabValue {
  let value = withStorage((storage) => storage.getItem(key)) ?? undefined;
  const save = (): void => withStorage((storage) => (value ? storage.setItem(key, value) : storage.removeItem(key)));
  // An app may have cleared its storage, as on signing out.
  addEventListener("pagehide", () => value && save());
  return {
    get: () => value,
    set(next) {
      value = next;
      save();
    },
  };
}

function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
