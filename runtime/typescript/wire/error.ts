/** Text or bytes that are not in the form that their contract gives them. */
export class WireError extends Error {
  override readonly name = 'WireError'
}
