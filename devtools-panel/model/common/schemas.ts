import * as v from "valibot";

/** Valibot walks entries with `for…in`, which would also find whatever the embedded panel's page adds to all objects. */
function withoutPrototype<Entries extends v.ObjectEntries>(entries: Entries): Entries {
  return Object.assign(Object.create(null), entries);
}

export function object<const Entries extends v.ObjectEntries>(entries: Entries): v.ObjectSchema<Entries, undefined> {
  return v.object(withoutPrototype(entries));
}

/** Keeps the members that it does not know. */
export function looseObject<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.LooseObjectSchema<Entries, undefined> {
  return v.looseObject(withoutPrototype(entries));
}

/** The items of a list that fit the schema. */
export function keepValid<Schema extends v.GenericSchema>(schema: Schema, list: unknown): v.InferOutput<Schema>[] {
  return (Array.isArray(list) ? list : []).flatMap((item) => {
    const result = v.safeParse(schema, item);
    return result.success ? [result.output] : [];
  });
}
