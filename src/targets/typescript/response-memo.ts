import type { OperationResponse } from '../../model/api.js'

/** What has been written for the responses that operations share. Each has its own object, around the same lists. */
export class ResponseMemo<Value> {
  readonly #byHeaders = new Map<OperationResponse['headers'], { response: OperationResponse; value: Value }>()

  /** What `make` gave for the same component under the same status, if that was worth keeping, or else gives now. */
  of(response: OperationResponse, make: () => Value, canKeep?: (value: Value) => boolean): Value {
    const known = this.#byHeaders.get(response.headers)
    if (known?.response.status === response.status && known.response.contents === response.contents) return known.value
    const value = make()
    if (canKeep?.(value) !== false) this.#byHeaders.set(response.headers, { response, value })
    return value
  }
}
