// What does not convert stays text, so that the validator refuses it with a message of its own.

export function toInteger(text: string): number | string {
  // Adding zero turns -0 into 0.
  return /^-?\d+$/.test(text) ? Number(text) + 0 : text
}

export function toBigInteger(text: string): bigint | string {
  return /^-?\d{1,40}$/.test(text) ? BigInt(text) : text
}

export function toNumber(text: string): number | string {
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text
}

export function toBoolean(text: string): boolean | string {
  return text === 'true' || (text !== 'false' && text)
}
