//go:build ignore

// Prints what go/types says of every expression in a module, one JSON line for each file.
// Usage: oracle MODULE_FOLDER MODULE_PATH
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/build"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"
)

var root, module = os.Args[1], os.Args[2]
var files = token.NewFileSet()
var context = build.Default

type importer map[string]*types.Package

func folderOf(importPath string) string {
	source := filepath.Join(context.GOROOT, "src")
	folders := []string{filepath.Join(root, "vendor", importPath), filepath.Join(source, importPath), filepath.Join(source, "vendor", importPath)}
	if rest, ok := strings.CutPrefix(importPath+"/", module+"/"); ok {
		folders = slices.Insert(folders, 0, filepath.Join(root, rest))
	}
	for _, folder := range folders {
		if _, err := os.Stat(folder); err == nil {
			return folder
		}
	}
	return ""
}

func parse(folder string, names []string) (parsed []*ast.File) {
	for _, name := range names {
		if file, err := parser.ParseFile(files, filepath.Join(folder, name), nil, parser.SkipObjectResolution); err == nil {
			parsed = append(parsed, file)
		}
	}
	return parsed
}

func (known importer) Import(importPath string) (*types.Package, error) {
	if known[importPath] == nil {
		found, err := context.ImportDir(folderOf(importPath), 0)
		if err != nil {
			return nil, err
		}
		config := types.Config{Importer: known, IgnoreFuncBodies: true, Error: func(error) {}}
		known[importPath], _ = config.Check(importPath, files, parse(found.Dir, found.GoFiles), nil)
	}
	return known[importPath], nil
}

func list(tuple *types.Tuple) (parts []string) {
	for each := range tuple.Variables() {
		parts = append(parts, spell(each.Type()))
	}
	return parts
}

// spell writes a type as formatType does: without aliases and the names of parameters.
func spell(t types.Type) string {
	var parts []string
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + spell(t.Elem())
	case *types.Slice:
		return "[]" + spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), spell(t.Elem()))
	case *types.Map:
		return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
	case *types.Chan:
		return []string{"chan ", "chan<- ", "<-chan "}[t.Dir()] + spell(t.Elem())
	case *types.Tuple:
		return "(" + strings.Join(list(t), ", ") + ")"
	case *types.Signature:
		parts = list(t.Params())
		if t.Variadic() {
			parts[len(parts)-1] = strings.Replace(parts[len(parts)-1], "[]", "...", 1)
		}
		results := " " + spell(t.Results())
		if t.Results().Len() < 2 {
			results = strings.TrimRight(" "+results[2:len(results)-1], " ")
		}
		return "func(" + strings.Join(parts, ", ") + ")" + results
	case *types.Struct:
		for field := range t.Fields() {
			if field.Embedded() {
				parts = append(parts, spell(field.Type()))
			} else {
				parts = append(parts, field.Name()+" "+spell(field.Type()))
			}
		}
		return "struct{" + strings.Join(parts, "; ") + "}"
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			parts = append(parts, method.Name()+strings.TrimPrefix(spell(method.Type()), "func"))
		}
		slices.Sort(parts)
		for embedded := range t.EmbeddedTypes() {
			parts = append(parts, spell(embedded))
		}
		if parts == nil {
			return "any"
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	case *types.Named:
		name := t.Obj().Name()
		if t.Obj().Pkg() != nil {
			name = t.Obj().Pkg().Path() + "." + name
		}
		for argument := range t.TypeArgs().Types() {
			parts = append(parts, spell(argument))
		}
		if parts == nil {
			return name
		}
		return name + "[" + strings.Join(parts, ", ") + "]"
	default:
		return t.String()
	}
}

// report prints [start, end, type, value] for each expression, with offsets in UTF-16 units.
func report(file *ast.File, info *types.Info) {
	name := files.File(file.Pos()).Name()
	text, _ := os.ReadFile(name)
	units := make([]int, len(text)+1)
	for at, character := range string(text) {
		units[min(at+len(string(character)), len(text))] = units[at] + utf16.RuneLen(character)
	}
	rows := [][]any{}
	ast.Inspect(file, func(node ast.Node) bool {
		expression, ok := node.(ast.Expr)
		if !ok {
			return true
		}
		known, t := info.Types[expression], info.TypeOf(expression)
		// The name of an embedded field is also that of its type.
		if name, ok := node.(*ast.Ident); ok && info.Uses[name] != nil && known.Type == nil {
			t = info.Uses[name].Type()
		}
		if t == nil || known.IsBuiltin() {
			return true
		}
		// In `value, ok := …`, go/types gives the right side both types.
		if tuple, ok := t.(*types.Tuple); ok && known.HasOk() {
			t = tuple.At(0).Type()
		}
		value := ""
		if known.Value != nil && (known.Value.Kind() == constant.Int || known.Value.Kind() == constant.Bool) {
			value = known.Value.ExactString()
		} else if known.Value != nil || known.IsNil() {
			value = "other"
		}
		start, end := int(node.Pos()-file.FileStart), int(node.End()-file.FileStart)
		if spelt := spell(t); !strings.Contains(spelt, "invalid type") && end < len(units) {
			rows = append(rows, []any{units[start], units[end], spelt, value})
		}
		return true
	})
	relative, _ := filepath.Rel(root, name)
	json.NewEncoder(os.Stdout).Encode(map[string]any{"path": relative, "expressions": rows})
}

func main() {
	context.CgoEnabled = false
	known := importer{"unsafe": types.Unsafe}
	check := func(importPath string, parsed []*ast.File) {
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
		config := types.Config{Importer: known, Error: func(error) {}}
		config.Check(importPath, files, parsed, info)
		for _, file := range parsed {
			report(file, info)
		}
	}
	filepath.WalkDir(root, func(folder string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			return nil
		}
		_, notModule := os.Stat(filepath.Join(folder, "go.mod"))
		if name := entry.Name(); folder != root && (notModule == nil || name == "vendor" || name == "testdata" || name[0] == '.' || name[0] == '_') {
			return filepath.SkipDir
		}
		found, _ := context.ImportDir(folder, 0)
		relative, _ := filepath.Rel(root, folder)
		importPath := path.Join(module, relative)
		if module == "std" {
			importPath = relative
		}
		if importPath != "unsafe" && importPath != "builtin" {
			check(importPath, parse(folder, slices.Concat(found.GoFiles, found.TestGoFiles)))
			check(importPath+"_test", parse(folder, found.XTestGoFiles))
		}
		return nil
	})
}
