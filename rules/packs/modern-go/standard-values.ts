/** Values that the standard library has a name for, each with the Go that names it. */

const words = (text: string): string[] => text.trim().split(/\s+/);

function named(values: string[], nameOf: (value: string) => string): Map<string, string> {
  return new Map(values.map((value) => [value, nameOf(value)]));
}

export const METHODS = new Map(
  words("Get Head Post Put Patch Delete Connect Options Trace").map((name) => [
    name.toUpperCase(),
    `http.Method${name}`,
  ]),
);

/** Runs of consecutive codes, by their first. */
const STATUS_RUNS = {
  100: "Continue SwitchingProtocols Processing EarlyHints",
  200: "OK Created Accepted NonAuthoritativeInfo NoContent ResetContent PartialContent MultiStatus AlreadyReported",
  226: "IMUsed",
  300: "MultipleChoices MovedPermanently Found SeeOther NotModified UseProxy",
  307: "TemporaryRedirect PermanentRedirect",
  400: `BadRequest Unauthorized PaymentRequired Forbidden NotFound MethodNotAllowed NotAcceptable
    ProxyAuthRequired RequestTimeout Conflict Gone LengthRequired PreconditionFailed RequestEntityTooLarge
    RequestURITooLong UnsupportedMediaType RequestedRangeNotSatisfiable ExpectationFailed Teapot`,
  421: "MisdirectedRequest UnprocessableEntity Locked FailedDependency TooEarly UpgradeRequired",
  428: "PreconditionRequired TooManyRequests",
  431: "RequestHeaderFieldsTooLarge",
  451: "UnavailableForLegalReasons",
  500: `InternalServerError NotImplemented BadGateway ServiceUnavailable GatewayTimeout
    HTTPVersionNotSupported VariantAlsoNegotiates InsufficientStorage LoopDetected`,
  510: "NotExtended NetworkAuthenticationRequired",
};

export const STATUSES = new Map(
  Object.entries(STATUS_RUNS).flatMap(([first, names]) =>
    words(names).map((name, at) => [String(Number(first) + at), `http.Status${name}`]),
  ),
);

const MONTHS = words("January February March April May June July August September October November December");

export const MONTH_NUMBERS = new Map(MONTHS.map((name, at) => [String(at + 1), `time.${name}`]));

const LAYOUTS = {
  Layout: "01/02 03:04:05PM '06 -0700",
  ANSIC: "Mon Jan _2 15:04:05 2006",
  UnixDate: "Mon Jan _2 15:04:05 MST 2006",
  RubyDate: "Mon Jan 02 15:04:05 -0700 2006",
  RFC822: "02 Jan 06 15:04 MST",
  RFC822Z: "02 Jan 06 15:04 -0700",
  RFC850: "Monday, 02-Jan-06 15:04:05 MST",
  RFC1123: "Mon, 02 Jan 2006 15:04:05 MST",
  RFC1123Z: "Mon, 02 Jan 2006 15:04:05 -0700",
  RFC3339: "2006-01-02T15:04:05Z07:00",
  RFC3339Nano: "2006-01-02T15:04:05.999999999Z07:00",
  Kitchen: "3:04PM",
  Stamp: "Jan _2 15:04:05",
  StampMilli: "Jan _2 15:04:05.000",
  StampMicro: "Jan _2 15:04:05.000000",
  StampNano: "Jan _2 15:04:05.000000000",
  DateTime: "2006-01-02 15:04:05",
  DateOnly: "2006-01-02",
  TimeOnly: "15:04:05",
};

const HASHES =
  words(`MD4 MD5 MD5+SHA1 RIPEMD-160 SHA-1 SHA-224 SHA-256 SHA-384 SHA-512 SHA-512/224 SHA-512/256
  SHA3-224 SHA3-256 SHA3-384 SHA3-512 BLAKE2s-256 BLAKE2b-256 BLAKE2b-384 BLAKE2b-512`);

const SCHEMES = words(`Ed25519 PSSWithSHA256 PSSWithSHA384 PSSWithSHA512 PKCS1WithSHA1 PKCS1WithSHA256
  PKCS1WithSHA384 PKCS1WithSHA512 ECDSAWithSHA1 ECDSAWithP256AndSHA256 ECDSAWithP384AndSHA384 ECDSAWithP521AndSHA512`);

/** Strings that are reported wherever they stand, by the name of their kind. */
export const STRINGS = {
  "time-layout": new Map(Object.entries(LAYOUTS).map(([name, layout]) => [layout, `time.${name}`])),
  "time-month": named(MONTHS, (name) => `time.${name}.String()`),
  "time-weekday": named(
    words("Monday Tuesday Wednesday Thursday Friday Saturday Sunday"),
    (name) => `time.${name}.String()`,
  ),
  "crypto-hash": named(
    HASHES,
    (name) => `crypto.${name.replace(/(?<=SHA|MD)-|\+/, "").replace(/[-/]/, "_")}.String()`,
  ),
  "default-rpc-path": new Map([
    ["/_goRPC_", "rpc.DefaultRPCPath"],
    ["/debug/rpc", "rpc.DefaultDebugPath"],
  ]),
  "sql-isolation-level": named(
    ["Read Uncommitted", "Read Committed", "Write Committed", "Repeatable Read"],
    (name) => `sql.Level${name.replace(" ", "")}.String()`,
  ),
  "tls-signature-scheme": named(SCHEMES, (name) => `tls.${name}.String()`),
  "constant-kind": named(words("Bool String Int Float Complex"), (name) => `constant.${name}.String()`),
};
