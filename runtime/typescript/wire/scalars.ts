// What does not convert stays text, so that the validator refuses it with a message of its own.

export function toInteger(text: string): number | string {
  // Adding zero turns -0 into 0.
  return shortInteger(text) ?? (/^-?\d+$/.test(text) ? Number(text) + 0 : text)
}

/** Up to nine digits, as most ids and lengths have. Adding them up is far cheaper than a pattern and `Number`. */
export function shortInteger(text: string): number | undefined {
  if (text === '' || text.length > 9) return undefined
  let value = 0
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return value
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
