import { compileModule } from "svelte/compiler";

// Each library is a module for a page. `effect` runs a function as the library's tracked effect, and returns how to stop
// it. Each of `kinds` makes a value and a way to change it. `shown` has the text of each, and whether it is read later.

const exact = (text) => ({ text, late: false });
const late = (text) => ({ text, late: true });

const VUE_REACTIVITY = `
  array: () => { const value = reactive([{ n: 1 }]); return [value, () => { value[0].n++; value.push(1); }]; },
  map: () => { const value = reactive(new Map([["a", { n: 1 }]])); return [value, () => value.set(Math.random(), 1)]; },
  readonly: () => { const state = reactive({ n: ref(1) }); return [readonly(state), () => state.n++]; },
  shallow: () => { const value = shallowReactive({ n: 1 }); return [value, () => { value[Math.random()] = value.n++; }]; },
  ref: () => { const value = ref(41); return [value, () => value.value++]; },
  readonlyRef: () => { const value = ref([1]); return [readonly(value), () => value.value.push(1)]; },
  toRef: () => { const state = reactive({ n: 0 }); const value = toRef(state, "n"); value.value; state.n = 1; return [value, () => state.n++]; },
  computed: () => { const n = ref(1); return [computed(() => n.value * 2), () => n.value++]; },
  privateRef: () => { class Total { #n = ref(1); add() { this.#n.value++; } toJSON() { return this.#n.value; } } const value = new Total(); return [value, () => value.add()]; },
  toJSON: () => { class Total { n = ref(1); toJSON() { return this.n.value; } } const value = new Total(); return [value, () => value.n.value++]; },`;

const VUE_REACTIVITY_SHOWN = {
  array: exact("[{n: 1}]"),
  map: exact('Map {"a" => {n: 1}}'),
  readonly: exact("{n: 1}"),
  shallow: exact("{n: 1}"),
  ref: exact("41"),
  readonlyRef: exact("[1]"),
  toRef: exact("1"),
  computed: late("2"),
  privateRef: late("Total(1)"),
  toJSON: late("Total(1)"),
};

const mobx = (name, observe) => ({
  code: `import * as mobx from "${name}";
    const { observable, computed, runInAction } = mobx;
    mobx.configure({ observableRequiresReaction: true });
    export const effect = mobx.autorun;
    export const untrack = mobx.untracked;
    const kind = (value, change) => [value, () => runInAction(() => change(value))];
    export const kinds = {
      object: () => kind(observable({ n: 1, get twice() { return this.n * 2; } }), (value) => { value[Math.random()] = value.n++; }),
      array: () => kind(observable([{ n: 1 }]), (value) => { value[0].n++; value.push(1); }),
      map: () => kind(observable.map({ a: { n: 1 } }), (value) => value.set("" + Math.random(), 1)),
      set: () => kind(runInAction(() => observable.set([1])), (value) => value.add(Math.random())),
      box: () => kind(observable.box(41), (value) => value.set(Math.random())),
      instance: () => { class Cart { constructor() { ${observe} } } return kind(new Cart(), (value) => value.items.push(1)); },
    };`,
  shown: {
    object: exact("{n: 1}"),
    array: exact("[{n: 1}]"),
    map: exact('ObservableMap {"a" => {n: 1}}'),
    set: exact("ObservableSet {1}"),
    box: exact("41"),
    instance: exact("Cart {items: [1]}"),
  },
});

const MAKE_OBSERVABLE = "this.items = [1]; mobx.makeAutoObservable(this);";

const SOLID = `import { createComputed, createMemo, createRoot, createSignal, mergeProps, splitProps, untrack } from "solid-js";
  import { createMutable, createStore } from "solid-js/store";
  export { untrack };
  export const effect = (run) => createRoot((stop) => { createComputed(run); return stop; });
  export const kinds = {
    array: () => { const [value, set] = createStore([{ n: 1 }]); return [value, () => set(value.length, 1)]; },
    object: () => { const [value, set] = createStore({ n: 1, get twice() { return this.n * 2; } }); return [value, () => set("n", Math.random())]; },
    bare: () => { const [value, set] = createStore(Object.assign(Object.create(null), { n: 1 })); return [value, () => set("" + Math.random(), 1)]; },
    mutable: () => { const value = createMutable({ list: [1] }); return [value, () => value.list.push(1)]; },
    spread: () => { const [item, set] = createSignal({ n: 1 }); return [createRoot(() => mergeProps(item, { x: 1 })), () => set({ n: 2 })]; },
    split: () => { const [item, set] = createSignal({ n: 1 }); return [createRoot(() => splitProps(mergeProps(item, { x: 1 }), ["x"])[1]), () => set({ n: 2 })]; },
    props: () => { const [state, set] = createStore({ n: 1 }); return [mergeProps(state, { get children() { throw "ran"; } }), () => set("n", Math.random())]; },
  };`;

const SOLID_SHOWN = {
  array: late("[{n: 1}]"),
  object: late("{n: 1, twice: [Getter]}"),
  bare: late("{n: 1}"),
  mutable: late("{list: [1]}"),
  spread: late("{n: [Getter], x: [Getter]}"),
  split: late("{n: [Getter]}"),
  props: late("{n: [Getter], children: [Getter]}"),
};

const SVELTE = `import { untrack, flushSync } from "svelte";
  import { SvelteDate, SvelteMap, SvelteSet, SvelteURL } from "svelte/reactivity";
  export { untrack, flushSync as settle };
  export const effect = (run) => { const stop = $effect.root(() => { $effect(() => { run(); }); }); flushSync(); return stop; };
  class Todo { done = $state(0); twice = $derived(this.done * 2); get other() { throw "ran"; } }
  class Total { n = $state(1); toJSON() { return this.n; } }
  class Secret { #n = $state(1); add() { this.#n++; } toJSON() { return this.#n; } }
  export const kinds = {
    array: () => { const value = $state([{ n: 1 }]); return [value, () => { value[0].n++; value.push(1); }]; },
    object: () => { const value = $state({ n: 1 }); return [value, () => { value[Math.random()] = value.n++; }]; },
    instance: () => { const value = new Todo(); return [value, () => value.done++]; },
    toJSON: () => { const value = new Total(); return [value, () => value.n++]; },
    privateState: () => { const value = new Secret(); return [value, () => value.add()]; },
    map: () => { const value = new SvelteMap([["a", 1]]); return [value, () => value.set("a", Math.random())]; },
    set: () => { const value = new SvelteSet([1]); return [value, () => value.add(Math.random())]; },
    date: () => { const value = new SvelteDate(0); return [value, () => value.setTime(Math.random() * 1e9)]; },
    url: () => { const value = new SvelteURL("http://localhost/a"); return [value, () => { value.hash = Math.random(); }]; },
  };`;

const svelte = (dev) => ({
  isProduction: !dev,
  code: compileModule(SVELTE, { dev, filename: "state.svelte.js" }).js.code,
  shown: {
    array: late("[{n: 1}]"),
    object: late("{n: 1}"),
    instance: late("Todo {done: 0, twice: [Getter]}"),
    toJSON: late("Total(1)"),
    privateState: late("Secret(1)"),
    map: exact('SvelteMap {"a" => 1}'),
    set: exact("SvelteSet {1}"),
    date: exact("1970-01-01T00:00:00.000Z"),
    url: exact("http://localhost/a"),
  },
});

export const LIBRARIES = {
  "Vue 3 with Pinia": () => ({
    code: `import { computed, createApp, h, reactive, readonly, ref, shallowReactive, toRef, watchSyncEffect, nextTick } from "vue";
      import { createPinia, defineStore } from "pinia";
      export { watchSyncEffect as effect, nextTick as settle };
      const mount = (component, props) => createApp({ render: () => h(component, props()) }).mount(document.createElement("div"));
      export const kinds = { ${VUE_REACTIVITY}
        store: () => {
          const value = defineStore("cart", { state: () => ({ n: 0 }), getters: { twice: (s) => s.n * 2 }, actions: { add() { this.n++; } } })(createPinia());
          value.add();
          return [value, value.add];
        },
        setupStore: () => {
          const value = defineStore("cart", () => { const n = ref(1); return { n, add: () => n.value++ }; })(createPinia());
          return [value, value.add];
        },
        component: () => {
          let value;
          mount({ name: "Cart", props: ["id"], data: () => ({ n: 1 }), setup: () => ({ list: ref([1]), add() {} }), render() { value = this; return h("p"); } }, () => ({ id: 7 }));
          return [value, () => value.list.push(value.n++)];
        },
        attrs: () => {
          const title = ref("a");
          let value;
          mount({ setup(_, { attrs }) { value = attrs; return () => h("p"); } }, () => ({ title: title.value }));
          return [value, () => { title.value += "a"; }];
        },
      };`,
    shown: {
      ...VUE_REACTIVITY_SHOWN,
      store: exact('Store {$id: "cart", n: 1, twice: [Getter]}'),
      setupStore: exact('Store {$id: "cart", n: 1}'),
      component: exact("Cart {id: 7, list: [1], n: 1}"),
      attrs: exact('{title: "a"}'),
    },
  }),
  "Vue 3.2": () => ({
    code: `import { computed, effect as run, stop, reactive, readonly, ref, shallowReactive, toRef } from "vue-reactivity-3.2";
      export const effect = (fn) => { const runner = run(fn); return () => stop(runner); };
      export const kinds = { ${VUE_REACTIVITY} };`,
    shown: VUE_REACTIVITY_SHOWN,
  }),
  "Vue 2": () => ({
    code: `import Vue, { reactive, ref, watchSyncEffect } from "vue-2";
      Vue.config.productionTip = Vue.config.devtools = false;
      export { watchSyncEffect as effect };
      export const kinds = {
        object: () => { const value = reactive({ list: [{ n: 1 }] }); return [value, () => value.list[0].n++]; },
        ref: () => { const value = ref(41); return [value, () => value.value++]; },
        component: () => { const value = new Vue({ name: "Cart", data: () => ({ n: 1 }) }); return [value, () => value.n++]; },
      };`,
    shown: { object: late("{list: [{n: 1}]}"), ref: late("41"), component: late("Cart {n: 1}") },
  }),
  "MobX 7": () => mobx("mobx", MAKE_OBSERVABLE),
  "MobX 6": () => mobx("mobx-6", MAKE_OBSERVABLE),
  "MobX 5": () => mobx("mobx-5", "mobx.extendObservable(this, { items: [1] });"),
  "MobX with isolated state": () => {
    const { code, shown } = mobx("mobx", MAKE_OBSERVABLE);
    return {
      code: code.replace("observableRequiresReaction", "isolateGlobalState"),
      shown: Object.fromEntries(Object.entries(shown).map(([kind, { text }]) => [kind, late(text)])),
    };
  },
  "Solid 1": () => ({ code: SOLID, shown: SOLID_SHOWN }),
  "Solid 1 beside MobX": () => ({
    code: `import { observable } from "mobx"; observable({}); ${SOLID}`,
    shown: SOLID_SHOWN,
  }),
  "Solid 2": () => ({
    code: `import { createMemo, createRoot, createSignal, createStore, flush, merge, omit, untrack } from "solid-js-2";
      export { untrack, flush as settle };
      export const effect = (run) => createRoot((stop) => { createMemo(() => { run(); }); flush(); return stop; });
      export const kinds = {
        array: () => { const [value, set] = createStore([{ n: 1 }]); return [value, () => set((draft) => { draft.push(1); })]; },
        merged: () => { const [item, set] = createSignal({ n: 1 }); return [createRoot(() => merge(item, {})), () => set({ n: 2 })]; },
        omitted: () => { const [item, set] = createSignal({ n: 1 }); return [createRoot(() => omit(merge(item, { x: 1 }), "x")), () => set({ n: 2 })]; },
        object: () => { const [value, set] = createStore({ n: 1 }); return [value, () => set((draft) => { draft.n++; })]; },
      };`,
    shown: {
      array: late("[{n: 1}]"),
      object: late("{n: 1}"),
      merged: late("{n: [Getter]}"),
      omitted: late("{n: [Getter]}"),
    },
  }),
  "Svelte 5": () => svelte(false),
  "Svelte 5 in development": () => svelte(true),
  "Svelte 5 compiled for older browsers": () => {
    const { privateState: _, ...shown } = svelte(false).shown;
    const code = compileModule(SVELTE.replace(/^ *privateState.*$/m, ""), { filename: "state.svelte.js" }).js.code;
    return { code, shown, isProduction: true, target: "es2020" };
  },
  "Preact's signals": () => ({
    code: `import { computed, signal } from "@preact/signals-core";
      export { effect, untracked as untrack } from "@preact/signals-core";
      export const kinds = {
        signal: () => { const value = signal([1]); return [value, () => { value.value = [2]; }]; },
        computed: () => { const n = signal(1); return [computed(() => n.value * 2), () => n.value++]; },
        message: () => { const n = signal(1); class Stale extends Error { n = n; get message() { return "at " + n.value; } } return [new Stale(), () => n.value++]; },
      };`,
    shown: { signal: exact("[1]"), computed: exact("2"), message: late("Stale: at 1 {n: 1}") },
  }),
  "Angular's signals": () => ({
    code: `import { computed, linkedSignal, signal } from "@angular/core";
      export { untracked as untrack } from "@angular/core";
      let watched;
      export const effect = (run) => { watched = computed(() => { run(); return {}; }); watched(); return () => {}; };
      export const settle = () => watched?.();
      export const kinds = {
        signal: () => { const value = signal({ n: 1 }); return [value, () => value.set({})]; },
        readonly: () => { const value = signal(41); return [value.asReadonly(), () => value.set(Math.random())]; },
        computed: () => { const n = signal(1); return [computed(() => n() * 2), () => n.set(Math.random())]; },
        linked: () => { const n = signal(1); return [linkedSignal(() => n() * 2), () => n.set(Math.random())]; },
      };`,
    shown: { signal: exact("{n: 1}"), readonly: exact("41"), computed: late("2"), linked: late("2") },
  }),
};
