const STANDARD =
  `archive/tar archive/zip bufio bytes cmp compress/bzip2 compress/flate compress/gzip compress/lzw
  compress/zlib container/heap container/list container/ring context crypto crypto/aes crypto/cipher crypto/des
  crypto/dsa crypto/ecdh crypto/ecdsa crypto/ed25519 crypto/elliptic crypto/hkdf crypto/hmac crypto/md5
  crypto/mlkem crypto/pbkdf2 crypto/rc4 crypto/rsa crypto/sha1 crypto/sha256 crypto/sha3 crypto/sha512
  crypto/subtle crypto/tls crypto/x509 crypto/x509/pkix database/sql database/sql/driver debug/buildinfo
  debug/dwarf debug/elf debug/macho debug/pe embed encoding encoding/ascii85 encoding/asn1 encoding/base32
  encoding/base64 encoding/binary encoding/csv encoding/gob encoding/hex encoding/json encoding/pem encoding/xml
  errors expvar flag fmt go/ast go/build go/constant go/doc go/format go/importer go/parser go/printer go/token
  go/types hash hash/adler32 hash/crc32 hash/crc64 hash/fnv hash/maphash html image image/color image/draw
  image/gif image/jpeg image/png index/suffixarray io io/fs io/ioutil iter log log/slog log/syslog maps math
  math/big math/bits math/cmplx math/rand math/rand/v2 crypto/rand mime mime/multipart mime/quotedprintable net
  net/http net/http/cgi net/http/cookiejar net/http/fcgi net/http/httptest net/http/httptrace net/http/httputil
  net/mail net/netip net/rpc net/smtp net/textproto net/url os os/exec os/signal os/user path path/filepath
  plugin reflect regexp regexp/syntax runtime runtime/debug runtime/metrics runtime/pprof net/http/pprof
  runtime/trace slices sort strconv strings structs sync sync/atomic syscall testing testing/fstest
  testing/iotest testing/quick testing/slogtest testing/synctest text/scanner go/scanner text/tabwriter
  text/template html/template time unicode unicode/utf16 unicode/utf8 unique unsafe weak`.split(/\s+/);

/** Whether code may call an import so. An entry is a path, or a name, a space and a path. */
export function isCalled(entry: string, name: string): boolean {
  if (entry.includes(" ")) return entry.startsWith(`${name} `);
  const last = entry.replace(/\/v\d+$/, "").replace(/^.*\//, "");
  return entry.endsWith(`/${name}`) || last.replaceAll("-", "") === name || last.split(/[-.]/).includes(name);
}

const pathIn = (entry: string): string => entry.slice(entry.indexOf(" ") + 1);

/** The paths that a name before a dot may stand for: by the first list that knows it, or else the standard ones. */
export function pathsCalled(name: string, ...lists: (readonly string[] | undefined)[]): string[] {
  const candidates = [...lists, STANDARD].map((list = []) => list.filter((entry) => isCalled(entry, name)));
  return candidates.find(({ length }) => length > 0)?.map(pathIn) ?? [];
}
