//go:build ignore

// Prints declarations.json: the standard library's API as Go declarations without bodies or prose.
// Run it with the newest Go through `npm run standard-library`.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/build"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var systems = []string{"darwin", "linux", "windows"}

// The version of Go that added or deprecated each name, by "path Name" or "path Type.Member".
var added, deprecated = map[string]int{}, map[string]int{}

var apiLine = regexp.MustCompile(`^pkg ([^ ,]+)(?: \([^)]*\))?, (?:method \(\*?(\w+)[^)]*\) (\w+)|type (\w+)(?:\[.*\])? (?:struct|interface), (\w+)|\w+ (\w+))`)

func readVersions() {
	for minor := 0; ; minor++ {
		name := strings.Replace(fmt.Sprintf("go1.%d.txt", minor), "go1.0.", "go1.", 1)
		text, err := os.ReadFile(filepath.Join(build.Default.GOROOT, "api", name))
		if err != nil {
			return
		}
		for line := range strings.Lines(string(text)) {
			m := apiLine.FindStringSubmatch(line)
			if m == nil {
				continue
			}
			key := m[1] + " " + strings.Join(slices.DeleteFunc(m[2:], func(s string) bool { return s == "" }), ".")
			versions := added
			if strings.Contains(line, "//deprecated") {
				versions = deprecated
			}
			if _, known := versions[key]; !known {
				versions[key] = minor
			}
		}
	}
}

// A library is the standard library as one operating system has it.
type library struct {
	context  build.Context
	files    *token.FileSet
	packages map[string]*types.Package
	docs     map[token.Pos]string // by the position of a declared name
	queue    []types.Object
	seen     map[types.Object]bool
	imports  map[string]bool // of the declaration being written
	lines    map[string]map[string]bool
}

var packageDocs = map[string]string{}
var packageNames = map[string]string{}

func (l *library) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if strings.HasPrefix(path, "golang.org/") {
		path = "vendor/" + path
	}
	if known := l.packages[path]; known != nil {
		return known, nil
	}
	found, err := l.context.ImportDir(filepath.Join(l.context.GOROOT, "src", path), 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range found.GoFiles {
		file, err := parser.ParseFile(l.files, filepath.Join(found.Dir, name), nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
		packageDocs[path] += file.Doc.Text()
		l.readDocs(file)
	}
	config := types.Config{Importer: l, IgnoreFuncBodies: true}
	pkg, err := config.Check(path, l.files, files, nil)
	l.packages[path], packageNames[path] = pkg, pkg.Name()
	return pkg, err
}

const inlineDirective = "//go:fix inline"

// docText is the prose of a comment, followed by its inline directive if it has one.
func docText(doc *ast.CommentGroup) string {
	if doc != nil && slices.ContainsFunc(doc.List, func(c *ast.Comment) bool { return c.Text == inlineDirective }) {
		return doc.Text() + inlineDirective + "\n"
	}
	return doc.Text()
}

func (l *library) readDocs(file *ast.File) {
	var group *ast.CommentGroup
	note := func(doc string, names ...*ast.Ident) {
		for _, name := range names {
			l.docs[name.Pos()] = doc
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.GenDecl:
			group = node.Doc
		case *ast.FuncDecl:
			note(docText(node.Doc), node.Name)
		case *ast.TypeSpec:
			note(docText(group)+"\n"+docText(node.Doc), node.Name)
		case *ast.ValueSpec:
			note(docText(group)+"\n"+docText(node.Doc), node.Names...)
		case *ast.Field:
			note(node.Doc.Text(), node.Names...)
		}
		return true
	})
}

// Go's lists of its API mark deprecations only from 1.16 on, and a few later ones under another release than
// staticcheck does. These are the versions that staticcheck goes by.
var deprecatedIn = map[int]string{
	0: `path/filepath.HasPrefix net/http/httputil.ClientConn net/http/httputil.ErrClosed
		net/http/httputil.ErrPersistEOF net/http/httputil.ErrPipeline net/http/httputil.ServerConn
		net/http/httputil.NewClientConn net/http/httputil.NewProxyClientConn net/http/httputil.NewServerConn`,
	1: `archive/zip.FileHeader.CompressedSize archive/zip.FileHeader.UncompressedSize syscall.StringBytePtr
		syscall.StringByteSlice syscall.StringSlicePtr syscall.StringToUTF16 syscall.StringToUTF16Ptr`,
	2: `encoding/csv.ErrTrailingComma encoding/csv.Reader.TrailingComma`,
	6: `net/http.Transport.CancelRequest`,
	7: `net.Dialer.Cancel os.SEEK_CUR os.SEEK_END os.SEEK_SET net/http.ErrWriteAfterFlush
		net/http.Request.Cancel net/http.Transport.Dial`,
	8: `database/sql/driver.Conn.Begin database/sql/driver.Execer database/sql/driver.Queryer
		database/sql/driver.Stmt.Exec database/sql/driver.Stmt.Query net/http.ErrHeaderTooLong
		net/http.ErrMissingContentLength net/http.ErrShortBody net/http.ProtocolError`,
	9: `database/sql/driver.ColumnConverter runtime.CPUProfile`,
	10: `archive/tar.Header.Xattrs archive/zip.FileHeader.ModTime archive/zip.FileHeader.ModifiedDate
		archive/zip.FileHeader.ModifiedTime archive/zip.FileHeader.SetModTime`,
	11: `archive/tar.TypeRegA net/http.CloseNotifier net/http/httptest.ResponseRecorder.HeaderMap
		go/types.Interface.Embedded go/types.NewInterface`,
	12: `crypto/rc4.Cipher.Reset go/importer.For net.Dialer.DualStack regexp.Regexp.Copy`,
	13: `crypto/tls.VersionSSL30 image.ZP image.ZR`,
	14: `net/http.Transport.DialTLS crypto/tls.Config.BuildNameToCertificate
		crypto/tls.Config.NameToCertificate`,
	16: `crypto/dsa`,
	18: `reflect.Value.InterfaceData`,
	20: `go/doc.Synopsis go/doc.ToHTML go/doc.ToText`,
	22: `go/ast.Importer go/ast.NewPackage go/ast.Object go/ast.Package go/ast.Scope`,
}

// Their documentation has a note that staticcheck does not take for a deprecation.
var tolerated = []string{"crypto/x509/pkix CertificateList", "go/importer ForCompiler"}

var deprecation = regexp.MustCompile(`(?m)^Deprecated: (?:As of Go 1\.(\d+))?`)

// versionComment says when a name came, when it was deprecated, and whether it is to be inlined.
func versionComment(key, doc string) string {
	var paragraphs []string
	if minor := added[key]; minor > 0 {
		paragraphs = append(paragraphs, fmt.Sprintf("// Added in Go 1.%d.\n", minor))
	}
	if m := deprecation.FindStringSubmatch(doc); m != nil && !slices.Contains(tolerated, key) {
		minor := deprecated[key]
		if m[1] != "" {
			minor, _ = strconv.Atoi(m[1])
		}
		for version, names := range deprecatedIn {
			if slices.Contains(strings.Fields(names), strings.Replace(key, " ", ".", 1)) {
				minor = version
			}
		}
		paragraphs = append(paragraphs, fmt.Sprintf("// Deprecated: since Go 1.%d.\n", minor))
	}
	if strings.Contains(doc, inlineDirective+"\n") {
		paragraphs = append(paragraphs, inlineDirective+"\n")
	}
	return strings.Join(paragraphs, "//\n")
}

func (l *library) comment(object types.Object, name string) string {
	return versionComment(object.Pkg().Path()+" "+name, l.docs[object.Pos()])
}

func importName(path string) string {
	return strings.NewReplacer("/", "_", ".", "_").Replace(path)
}

var qualified = regexp.MustCompile(`«([^»]+)»\.(\w+)`)

// spell writes a type as it would stand in its package, and queues the named types in it.
func (l *library) spell(t types.Type, home *types.Package) string {
	text := types.TypeString(t, func(p *types.Package) string { return "«" + p.Path() + "»" })
	text = strings.ReplaceAll(text, "unsafe.Pointer", "«unsafe».Pointer")
	return qualified.ReplaceAllStringFunc(text, func(match string) string {
		m := qualified.FindStringSubmatch(match)
		if m[1] != "unsafe" {
			l.queue = append(l.queue, l.packages[m[1]].Scope().Lookup(m[2]))
		}
		if m[1] == home.Path() {
			return m[2]
		}
		l.imports[m[1]] = true
		return importName(m[1]) + "." + m[2]
	})
}

func holdsLock(t types.Type) bool {
	switch inner := t.Underlying().(type) {
	case *types.Array:
		return holdsLock(inner.Elem())
	case *types.Struct:
		for field := range inner.Fields() {
			if holdsLock(field.Type()) {
				return true
			}
		}
		return types.NewMethodSet(types.NewPointer(t)).Lookup(nil, "Unlock") != nil
	}
	return false
}

// fields keeps, of the unexported ones, what users can tell: promoted members, locks, and whether == compiles.
func (l *library) fields(owner types.Object, s *types.Struct) string {
	var text, hidden string
	for field := range s.Fields() {
		switch {
		case field.Embedded():
			text += l.spell(field.Type(), owner.Pkg()) + "\n"
		case field.Exported() || holdsLock(field.Type()):
			text += l.comment(field, owner.Name()+"."+field.Name()) + field.Name() + " " + l.spell(field.Type(), owner.Pkg()) + "\n"
		case !types.Comparable(field.Type()):
			hidden = "_ func()\n"
		case hidden == "":
			hidden = "_ uintptr\n"
		}
	}
	return "struct {\n" + text + hidden + "}"
}

func (l *library) signature(f *types.Func) string {
	return f.Name() + strings.TrimPrefix(l.spell(f.Type(), f.Pkg()), "func")
}

func (l *library) definition(object types.Object) string {
	switch inner := object.Type().Underlying().(type) {
	case *types.Struct:
		return l.fields(object, inner)
	case *types.Interface:
		var text string
		for embedded := range inner.EmbeddedTypes() {
			text += l.spell(embedded, object.Pkg()) + "\n"
		}
		for method := range inner.ExplicitMethods() {
			text += l.comment(method, object.Name()+"."+method.Name()) + l.signature(method) + "\n"
		}
		return "interface {\n" + text + "}"
	default:
		return l.spell(inner, object.Pkg())
	}
}

func (l *library) typeParameters(list *types.TypeParamList, home *types.Package, withConstraints bool) string {
	var parts []string
	for parameter := range list.TypeParams() {
		part := parameter.Obj().Name()
		if withConstraints {
			part += " " + l.spell(parameter.Constraint(), home)
		}
		parts = append(parts, part)
	}
	if parts == nil {
		return ""
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func (l *library) constant(c *types.Const) string {
	value := c.Val().ExactString()
	basic, _ := c.Type().(*types.Basic)
	if c.Val().Kind() == constant.Float {
		number, _ := constant.Float64Val(c.Val())
		value = strconv.FormatFloat(number, 'e', -1, 64)
	} else if basic != nil && basic.Kind() == types.UntypedRune {
		value = `'\x00' + ` + value
	}
	if basic != nil && basic.Info()&types.IsUntyped != 0 {
		return "= " + value
	}
	return l.spell(c.Type(), c.Pkg()) + " = " + value
}

func (l *library) declarations(object types.Object) []string {
	name, home := object.Name(), object.Pkg()
	head := l.comment(object, name)
	switch object := object.(type) {
	case *types.Const:
		return []string{head + "const " + name + " " + l.constant(object)}
	case *types.Var:
		return []string{head + "var " + name + " " + l.spell(object.Type(), home)}
	case *types.Func:
		return []string{head + "func " + l.signature(object)}
	}
	if alias, ok := object.Type().(*types.Alias); ok {
		return []string{head + "type " + name + l.typeParameters(alias.TypeParams(), home, true) + " = " + l.spell(alias.Rhs(), home)}
	}
	named := object.Type().(*types.Named)
	all := []string{head + "type " + name + l.typeParameters(named.TypeParams(), home, true) + " " + l.definition(object)}
	for method := range named.Methods() {
		// An unexported method matters only to an interface that asks for it.
		if !method.Exported() && !isAskedFor(method) {
			continue
		}
		receiver := name + l.typeParameters(method.Signature().RecvTypeParams(), home, false)
		if _, ok := method.Signature().Recv().Type().(*types.Pointer); ok {
			receiver = "*" + receiver
		}
		all = append(all, l.comment(method, name+"."+method.Name())+"func ("+receiver+") "+l.signature(method))
	}
	return all
}

func isAskedFor(method *types.Func) bool {
	scope := method.Pkg().Scope()
	return slices.ContainsFunc(scope.Names(), func(name string) bool {
		t := scope.Lookup(name).Type()
		return token.IsExported(name) && types.IsInterface(t) && types.NewMethodSet(t).Lookup(method.Pkg(), method.Name()) != nil
	})
}

// read gives the imports and declarations of each package, as sets of their texts.
func read(system string, paths []string) map[string]map[string]bool {
	l := library{context: build.Default, files: token.NewFileSet(), packages: map[string]*types.Package{},
		docs: map[token.Pos]string{}, seen: map[types.Object]bool{}, lines: map[string]map[string]bool{}}
	l.context.GOOS, l.context.GOARCH, l.context.CgoEnabled = system, "amd64", false
	for _, path := range paths {
		pkg, err := l.Import(path)
		if _, isEmpty := err.(*build.NoGoError); isEmpty {
			continue
		} else if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				l.queue = append(l.queue, pkg.Scope().Lookup(name))
			}
		}
	}
	for ; len(l.queue) > 0; l.queue = l.queue[1:] {
		object := l.queue[0]
		if l.seen[object] {
			continue
		}
		l.seen[object], l.imports = true, map[string]bool{}
		path := object.Pkg().Path()
		if l.lines[path] == nil {
			l.lines[path] = map[string]bool{}
		}
		for _, text := range l.declarations(object) {
			l.lines[path][text] = true
		}
		for imported := range l.imports {
			l.lines[path][fmt.Sprintf("import %s %q", importName(imported), imported)] = true
		}
	}
	return l.lines
}

func main() {
	readVersions()
	listed, err := exec.Command("go", "list", "std").Output()
	if err != nil {
		log.Fatal(err)
	}
	hidden := regexp.MustCompile(`(^|/)(internal|vendor)(/|$)|^unsafe$`)
	paths := slices.DeleteFunc(strings.Fields(string(listed)), hidden.MatchString)
	// For each package and text, the systems that have it.
	having := map[string]map[string][]string{}
	for _, system := range systems {
		for path, texts := range read(system, paths) {
			if having[path] == nil {
				having[path] = map[string][]string{}
			}
			for text := range texts {
				having[path][text] = append(having[path][text], system)
			}
		}
	}
	// For each package, the text of a file for each build constraint.
	library := map[string]map[string]string{}
	for path, texts := range having {
		header := versionComment(path, packageDocs[path]) + "package " + packageNames[path] + "\n"
		files := map[string]*bytes.Buffer{}
		for _, text := range slices.Sorted(maps.Keys(texts)) {
			constraint := strings.Join(texts[text], " || ")
			if strings.HasPrefix(text, "import ") {
				header += text + "\n"
				continue
			} else if len(texts[text]) == len(systems) {
				constraint = ""
			}
			if files[constraint] == nil {
				files[constraint] = new(bytes.Buffer)
			}
			files[constraint].WriteString(text + "\n")
		}
		library[path] = map[string]string{}
		for constraint, file := range files {
			library[path][constraint] = header + file.String()
		}
	}
	out := json.NewEncoder(os.Stdout)
	out.SetEscapeHTML(false)
	out.SetIndent("", " ")
	if err := out.Encode(library); err != nil {
		log.Fatal(err)
	}
}
