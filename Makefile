.PHONY: run build generate test race lint known bench-glre bench-quality bench-speed bench-records bench-peer bench-scale bench-shop bench-import bench-board bench-cluster bench-load torture pin dist try-dist

GOLANGCI_LINT ?= golangci-lint
BENCH = go run ./cmd/bench

run:
	go run ./cmd/flexshop

build:
	go build -o bin/flexshop ./cmd/flexshop

generate:
	go tool templ generate

# go test hides the reason for a skip unless it is verbose, so this sifts the verbose output.
test:
	@log=$$(mktemp); go test -v -count=1 $(TESTFLAGS) ./... >$$log 2>&1; status=$$?; \
	if [ $$status = 0 ]; then grep -E '^ok|skipped' $$log | sed 's/^ *//' | sort -u; \
	else grep -vE '^ *(=== |--- PASS|PASS$$)' $$log; fi; \
	rm $$log; exit $$status

# All tests would take ten minutes under the race detector, so this has those of the threads and the queue.
race:
	go test -race -count=1 -run 'Threads|Cancelling' ./solver
	go test -race -count=1 ./solver/internal/search ./solver/queue ./handlers/runner

torture:
	go test -v -count=1 -timeout 1h ./cmd/internal/torture -kills 200

pin:
	go test -count=1 ./cmd/internal/promises -pin

dist:
	rm -rf dist
	go run ./cmd/dist

try-dist:
	cmd/dist/try.sh

lint:
	go vet ./...
	$(GOLANGCI_LINT) run
	go tool templ generate -check

known:
	table=$$($(BENCH) known) && echo "$$table" >solver/known/records.tsv

bench-glre:
	$(BENCH) glre
	go test -run '^$$' -bench MK10 -benchtime 3x ./solver/internal/glre

bench-quality:
	$(BENCH) quality --plot docs/gap.svg

bench-speed:
	go test -run '^$$' -bench . -benchtime 5x ./solver/internal/tabu ./solver

bench-records:
	$(BENCH) records

bench-peer:
	$(BENCH) peer

bench-scale:
	$(BENCH) scale

bench-shop:
	$(BENCH) shop

bench-import:
	$(BENCH) import

bench-board:
	$(BENCH) board

bench-cluster:
	$(BENCH) cluster

bench-load:
	$(BENCH) load
