package api

import (
	"io"
	"reflect"
	"time"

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
	Choices
	body io.Reader
}

// Resolve takes the body unread, so that the one file reader judges all of it.
func (u *Upload) Resolve(ctx huma.Context) []error {
	u.body = ctx.BodyReader()
	return nil
}

func (u *Upload) load() (format.File, format.Choices, error) {
	choices, err := u.parse()
	if err != nil {
		return format.File{}, choices, err
	}
	file, err := format.Load(u.body, u.Name)
	return file, choices, err
}

// envelope is an instance's file, and the state that it was read in, if that is known.
type envelope struct {
	Instance  jsontext.Value `json:"instance"`
	Revision  int            `json:"revision"`
	UpdatedAt time.Time      `json:"updated_at"`
}

// unwrap reads a document as GET returns it. Any other file passes through.
func unwrap(data []byte) (sent envelope) {
	if wrapped := json.Unmarshal(data, &sent) == nil && sent.Instance.Kind() == '{'; wrapped {
		return sent
	}
	return envelope{Instance: data, Revision: store.AnyRevision}
}

func describeUploads(spec *huma.OpenAPI) {
	instance := spec.Components.Schemas.Schema(reflect.TypeFor[shop.Instance](), true, "")
	file := func(description string) *huma.RequestBody {
		return &huma.RequestBody{Required: true, Description: description, Content: map[string]*huma.MediaType{
			"application/json":         {Schema: instance},
			"application/octet-stream": {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}},
		}}
	}
	spec.Paths[Prefix+"/instances"].Post.RequestBody = file("A file in any format that Flexshop reads. The tables in a zip file are the sheets of one shop.")
	spec.Paths[Prefix+"/instances/{id}/orders"].Post.RequestBody = file("A file in any format that Flexshop reads, whose jobs replace the instance's.")
	spec.Paths[Prefix+"/instances/{id}/file"].Get.Responses["200"].Content = map[string]*huma.MediaType{"application/json": {Schema: instance}}
	spec.Paths[Prefix+"/instances/{id}"].Put.RequestBody = file(
		"A file in any format that Flexshop reads, or the document that GET returns. Its revision must then still be the latest.")
}
