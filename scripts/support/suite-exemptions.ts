/** What of the JSON Schema Test Suite is known not to pass. An entry that matches no failure fails the check. */
export interface Exemption {
  /** Matched against `<draft>/<file>: <group>: <test>`. */
  tests: RegExp
  /** How it fails, so that a new fault is not excused along with it. */
  fault: RegExp
  reason: string
}

const refused = /remote-reference/
const remote = "refers to a document on the suite's web server"
const metaSchema = 'refers to the meta-schema, which is fetched only with --allow-remote'

export const exemptions: Exemption[] = [
  { tests: /\/refRemote: /, fault: refused, reason: remote },
  { tests: /^2020-12\/dynamicRef: strict-tree schema/, fault: refused, reason: remote },
  { tests: /^2020-12\/dynamicRef: tests for implementation dynamic anchor/, fault: refused, reason: remote },
  { tests: /^2020-12\/dynamicRef: \$ref and \$dynamicAnchor are independent/, fault: refused, reason: remote },
  { tests: /^2020-12\/dynamicRef: \$ref to \$dynamicRef finds detached/, fault: refused, reason: remote },
  { tests: /\/(defs|definitions): validate definition against metaschema/, fault: refused, reason: metaSchema },
  { tests: /\/ref: remote ref, containing refs itself/, fault: refused, reason: metaSchema },
  {
    tests: /^2020-12\/vocabulary: schema that uses custom metaschema/,
    fault: /should be valid/,
    reason: 'turns validation off with a custom vocabulary',
  },
  {
    tests: /\/format\/hostname: validation of A-label/,
    fault: /should be invalid/,
    reason: 'needs the IDNA rules, which host names are not checked against',
  },
]
