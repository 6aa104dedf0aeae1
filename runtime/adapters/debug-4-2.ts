import { replace, type Undo } from "./adopt.js";

interface Instance {
  namespace: string;
  enabled: boolean;
}

/** `debug` up to 4.2, where `enabled` is a plain member that `enable()` sets on a list of all instances. */
export interface ListingFactory {
  instances: Instance[];
  namespaces: string | undefined;
  init: ((instance: Instance) => void) | undefined;
  enable(namespaces: string): void;
  enabled(namespace: string): boolean;
}

/** Makes instances ask whether they are enabled each time that `namespaces` has changed, as later versions do. */
export function askOnEachChange(factory: ListingFactory, ask: (namespace: string) => boolean): Undo {
  const { enable, init } = factory;
  const restorers = new WeakMap<Instance, () => void>();
  let active = true;
  let enabling = false;

  const convert = (instance: Instance, forced: boolean | undefined): void => {
    let cached: { namespaces: string | undefined; enabled: boolean } | undefined;
    Object.defineProperty(instance, "enabled", {
      get() {
        if (forced !== undefined) return forced;
        const { namespaces } = factory;
        if (!cached || cached.namespaces !== namespaces) cached = { namespaces, enabled: ask(instance.namespace) };
        return cached.enabled;
      },
      set(value: boolean) {
        forced = enabling ? undefined : value;
      },
    });
    restorers.set(instance, () => {
      const value = forced ?? factory.enabled(instance.namespace);
      Object.defineProperty(instance, "enabled", { value, writable: true });
    });
  };

  for (const instance of factory.instances) {
    convert(instance, instance.enabled === factory.enabled(instance.namespace) ? undefined : instance.enabled);
  }
  const undos = [
    replace(factory, "init", (instance) => {
      if (active) convert(instance, undefined);
      init?.call(factory, instance);
    }),
    replace(factory, "enable", (namespaces) => {
      enabling = true;
      try {
        enable.call(factory, namespaces);
      } finally {
        enabling = false;
      }
      factory.namespaces = namespaces;
    }),
  ];
  return () => {
    active = false;
    for (const undo of undos) undo();
    for (const instance of factory.instances) restorers.get(instance)?.();
  };
}
