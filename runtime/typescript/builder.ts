/** Puts a value together a property at a time. `build` does not compile while a required one is `Missing`. */
export interface Builder<Value, Missing extends keyof Value> {
  /** Returns a new builder, so that one can be the start of several values. */
  set<Key extends keyof Value>(key: Key, value: Value[Key]): Builder<Value, Exclude<Missing, Key>>
  build: [Missing] extends [never] ? () => Value : { missing: Missing }
}

export function builder<Value, Missing extends keyof Value>(fields: object): Builder<Value, Missing> {
  return {
    set: (key, value) => builder<Value, Exclude<Missing, typeof key>>({ ...fields, [key]: value }),
    build: (() => ({ ...fields })) as Builder<Value, Missing>['build'],
  }
}
