/** These statuses have no body, even where they fall under a range or `default` that declares one. */
export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304
}
