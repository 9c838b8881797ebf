package promises

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

func TestTheLibraryKeepsWhatItExports(t *testing.T) {
	var facts []string
	for _, folder := range []string{"solver", "solver/shop", "solver/format", "solver/known"} {
		for _, source := range rig.Must(filepath.Glob(filepath.Join("../../..", folder, "*.go"))) {
			if strings.HasSuffix(source, "_test.go") {
				continue
			}
			file := rig.Must(parser.ParseFile(token.NewFileSet(), source, nil, parser.SkipObjectResolution))
			ast.FileExports(file)
			for _, fact := range declared(file) {
				facts = append(facts, path.Base(folder)+"."+fact)
			}
		}
	}
	requirePinned(t, "library.txt", facts)
}

func declared(file *ast.File) (facts []string) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			name := node.Name.Name
			if node.Recv != nil {
				name = strings.TrimPrefix(types.ExprString(node.Recv.List[0].Type), "*") + "." + name
			}
			if ast.IsExported(name) {
				facts = append(facts, name+"("+typesOf(node.Type.Params)+") ("+typesOf(node.Type.Results)+")")
			}
		case *ast.TypeSpec:
			facts = append(facts, membersOf(node)...)
		case *ast.ValueSpec:
			for _, name := range node.Names {
				facts = append(facts, name.Name)
			}
		default:
			return true
		}
		return false
	})
	return facts
}

func membersOf(spec *ast.TypeSpec) []string {
	record, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		return []string{spec.Name.Name + " " + types.ExprString(spec.Type)}
	}
	facts := []string{spec.Name.Name + " struct"}
	for _, field := range record.Fields.List {
		if field.Names == nil {
			facts = append(facts, spec.Name.Name+" embeds "+types.ExprString(field.Type))
		}
		for _, name := range field.Names {
			facts = append(facts, spec.Name.Name+"."+name.Name+" "+types.ExprString(field.Type))
		}
	}
	return facts
}

// typesOf leaves out the names of parameters, which no caller depends on.
func typesOf(fields *ast.FieldList) string {
	if fields == nil {
		return ""
	}
	var list []string
	for _, field := range fields.List {
		for range max(1, len(field.Names)) {
			list = append(list, types.ExprString(field.Type))
		}
	}
	return strings.Join(list, ", ")
}
