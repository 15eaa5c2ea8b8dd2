const ROOTS = new Set(
  `archive bufio bytes cmd cmp compress container context crypto database debug embed encoding errors expvar
   flag fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp
   runtime slices sort strconv strings structs sync syscall testing text time unicode unique unsafe weak`.split(
    /\s+/,
  ),
);

// The folders below those, which tell `index/suffixarray` from a package of a module named `index`.
const SECOND_FOLDERS = new Set(
  `adler32 aes asan ascii85 asn1 ast atomic base32 base64 big binary bits boring build buildinfo bzip2 cgo
   cipher cmplx color constant coverage crc32 crc64 cryptotest csv debug des doc draw dsa dwarf ecdh ecdsa
   ed25519 elf elliptic exec filepath fips140 flate fnv format fs fstest gif gob gosym gzip heap hex hkdf
   hmac hpke http importer iotest ioutil jpeg js json list lzw macho mail maphash md5 metrics mlkem msan
   multipart netip parser pbkdf2 pe pem plan9obj png pprof printer quick quotedprintable race rand rc4
   ring rpc rsa scanner secret sha1 sha256 sha3 sha512 signal slog slogtest smtp sql subtle suffixarray
   synctest syntax syslog tabwriter tar template textproto tls token trace types tzdata url user utf16
   utf8 version x509 xml zip zlib`.split(/\s+/),
);

/** Whether an import path is in Go's standard library. `"C"` is not, nor is a package of the importing module. */
export function isStandard(path: string, modulePath?: string): boolean {
  const slash = path.indexOf("/");
  if (!ROOTS.has(slash < 0 ? path : path.slice(0, slash))) return false;
  const mayBeOwn = modulePath !== undefined && modulePath !== "cmd" && path.startsWith(`${modulePath}/`);
  return !mayBeOwn || SECOND_FOLDERS.has(path.split("/")[1] ?? "");
}
