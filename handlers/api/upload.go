package api

import (
	"bytes"
	"io"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Upload is a request whose body is a file. It is exported because huma ignores
// an embedded type that is not.
type Upload struct {
	Name string `query:"name" doc:"The file's name. It names an instance that does not name itself."`
	file io.Reader
}

// Resolve takes the body unread, so that the one file reader judges all of it.
func (u *Upload) Resolve(ctx huma.Context) []error {
	u.file = ctx.BodyReader()
	return nil
}

// unwrap takes the instance and its revision out of a document as GET returns
// it. Any other file passes through.
func unwrap(body io.Reader) (file io.Reader, revision int, err error) {
	data, err := io.ReadAll(io.LimitReader(body, format.MaxFileBytes+1))
	if err != nil {
		return nil, 0, err
	}
	var envelope struct {
		Instance jsontext.Value `json:"instance"`
		Revision int            `json:"revision"`
	}
	if wrapped := json.Unmarshal(data, &envelope) == nil && envelope.Instance.Kind() == '{'; wrapped {
		return bytes.NewReader(envelope.Instance), envelope.Revision, nil
	}
	return bytes.NewReader(data), store.AnyRevision, nil
}

func describeUploads(spec *huma.OpenAPI) {
	file := func(description string) *huma.RequestBody {
		return &huma.RequestBody{Required: true, Description: description, Content: map[string]*huma.MediaType{
			"application/json":         {Schema: spec.Components.Schemas.Schema(reflect.TypeFor[shop.Instance](), true, "")},
			"application/octet-stream": {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}},
		}}
	}
	spec.Paths[Prefix+"/instances"].Post.RequestBody = file("A file in any format that Flexshop reads.")
	spec.Paths[Prefix+"/instances/{id}"].Put.RequestBody = file(
		"A file in any format that Flexshop reads, or the document that GET returns. Its revision must then still be the latest.")
}
