import type { AdoptionOutput, Pet } from './generated/types.js'

/** The example's state, which a real server would keep in a database. */
export class Shelter {
  readonly pets = new Map<number, Pet>()
  readonly photos = new Map<number, Blob>()
  readonly adoptions: AdoptionOutput[] = []
  /** Who holds each credential. */
  readonly staff = new Map([['staff-demo-token', 'front desk']])
  readonly partners = new Map([['partner-demo-key', 'rehoming charity']])
}
