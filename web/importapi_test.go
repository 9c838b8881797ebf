package web

import (
	"archive/zip"
	"io"
	"strings"
	"testing"
)

func TestAPITakesChoicesAndNamesThoseItLacks(t *testing.T) {
	a := boot(t)
	a.api("POST", "/instances", thisWeek).isProblem(422, "(parameter date_order)", `"location":"query.date_order"`)
	for query, parameter := range map[string]string{"column=Job": "column", "column=Job=colour": "column", "sheet=9": "sheet", "unit=week": "unit", "time_zone=Mars": "time_zone"} {
		a.api("POST", "/instances?"+query, certainTable).isProblem(422, `"location":"query.`+parameter+`"`)
	}
	a.requireNoInstances()

	instance := a.add("Doors", smallShop)
	a.api("PUT", instance+"?date_order=mdy&time_zone=Asia/Tokyo&start=2031-03-01", thisWeek).is(200, `"due":"2031-03-05T00:00"`, "Asia/Tokyo", `"name":"Doors"`)
	a.api("PUT", instance+"?column=a,b=job&column=Xq=duration&unit=hour", "Step;Machine;Xq;a,b\n1;Saw;2;A\n").is(200, `"duration":120`)
	a.api("GET", "/openapi.json", "").is(200, `"name":"date_order"`, "machine_times", `"/api/v1/instances/{id}/orders"`)
}

func TestAPIReadsAZipAsSheets(t *testing.T) {
	var zipped strings.Builder
	archive := zip.NewWriter(&zipped)
	must(io.WriteString(must(archive.Create("orders.csv")), "Order,Product,Quantity\nA,Door,2\nB,Door,3\n"))
	must(io.WriteString(must(archive.Create("routings.csv")), "Product,Step,Machine,Time per piece (min)\nDoor,10,Saw,5\n"))
	check(archive.Close())
	boot(t).api("POST", "/instances?name=week.zip", zipped.String()).is(201, `"name":"week"`, `"jobs":2`)
}

func TestAPIUpdatesOrdersAndGivesTheFile(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", certainTable)
	a.api("POST", instance+"/orders", nextWeek).isProblem(422, "date_order")
	a.api("POST", instance+"/orders?date_order=dmy&revision=1", nextWeek).is(200, `"revision":2`, "new jobs: B, C", `"name":"Doors"`)
	a.api("POST", instance+"/orders?date_order=dmy&revision=1", thisWeek).isProblem(409)
	a.api("POST", "/instances/x/orders", certainTable).isProblem(404)
	a.api("POST", "/instances", a.api("GET", instance+"/file", "").is(200).body).is(201, `"name":"Doors"`, `"jobs":2`)
}
