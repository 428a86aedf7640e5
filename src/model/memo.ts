/** What has been worked out for each key. */
export class Memo<Key, Value> extends Map<Key, Value> {
  /** The value for this key, made on the first call. `undefined` is a value like any other. */
  of(key: Key, make: (key: Key) => Value): Value {
    const known = this.get(key)
    if (known !== undefined || this.has(key)) return known as Value
    const value = make(key)
    this.set(key, value)
    return value
  }
}
