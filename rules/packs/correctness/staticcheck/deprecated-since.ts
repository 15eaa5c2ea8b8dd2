import { idsIn } from "./checks";

/**
 * Go's lists of its API only mark deprecations from 1.16 on, and a few later ones under another release than
 * staticcheck does. These are the versions that staticcheck goes by.
 */
const BY_VERSION: Record<string, string[]> = {
  "1.0": [
    "path/filepath.HasPrefix",
    ...idsIn("net/http/httputil", "ClientConn ErrClosed ErrPersistEOF ErrPipeline ServerConn"),
    ...idsIn("net/http/httputil", "NewClientConn NewProxyClientConn NewServerConn"),
  ],
  "1.1": [
    ...idsIn("archive/zip.FileHeader", "CompressedSize UncompressedSize"),
    ...idsIn("syscall", "StringBytePtr StringByteSlice StringSlicePtr StringToUTF16 StringToUTF16Ptr"),
  ],
  "1.2": idsIn("encoding/csv", "ErrTrailingComma Reader.TrailingComma"),
  "1.6": ["net/http.Transport.CancelRequest"],
  "1.7": [
    "net.Dialer.Cancel",
    ...idsIn("os", "SEEK_CUR SEEK_END SEEK_SET"),
    ...idsIn("net/http", "ErrWriteAfterFlush Request.Cancel Transport.Dial"),
  ],
  "1.8": [
    ...idsIn("database/sql/driver", "Conn.Begin Execer Queryer Stmt.Exec Stmt.Query"),
    ...idsIn("net/http", "ErrHeaderTooLong ErrMissingContentLength ErrShortBody ProtocolError"),
  ],
  "1.9": ["database/sql/driver.ColumnConverter", "runtime.CPUProfile"],
  "1.10": [
    "archive/tar.Header.Xattrs",
    ...idsIn("archive/zip.FileHeader", "ModTime ModifiedDate ModifiedTime SetModTime"),
  ],
  "1.11": [
    "archive/tar.TypeRegA",
    "net/http.CloseNotifier",
    "net/http/httptest.ResponseRecorder.HeaderMap",
    ...idsIn("go/types", "Interface.Embedded NewInterface"),
  ],
  "1.12": ["crypto/rc4.Cipher.Reset", "go/importer.For", "net.Dialer.DualStack", "regexp.Regexp.Copy"],
  "1.13": ["crypto/tls.VersionSSL30", "image.ZP", "image.ZR"],
  "1.14": [
    "net/http.Transport.DialTLS",
    ...idsIn("crypto/tls.Config", "BuildNameToCertificate NameToCertificate"),
  ],
  "1.16": ["crypto/dsa"],
  "1.18": ["reflect.Value.InterfaceData"],
  "1.20": idsIn("go/doc", "Synopsis ToHTML ToText"),
  "1.22": idsIn("go/ast", "Importer NewPackage Object Package Scope"),
};

const VERSIONS = new Map(
  Object.entries(BY_VERSION).flatMap(([version, ids]) => ids.map((id) => [id, version] as const)),
);

/** Their documentation has a note that staticcheck does not take for a deprecation. */
const TOLERATED = ["crypto/x509/pkix.CertificateList", "go/importer.ForCompiler"];

/** The version of Go from which a name or a package of the standard library counts as deprecated. */
export function deprecatedSince(id: string, deprecation: string): string | undefined {
  if (TOLERATED.includes(id)) return undefined;
  return VERSIONS.get(id) ?? /1\.\d+/.exec(deprecation)?.[0];
}
