# `make demo` and `make test` need only Go and make. Tools that are missing are put under
# .tools/, and the system is left alone.

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LINT_VERSION := v2.15.0
LINT_DIR := .tools/golangci-lint-$(LINT_VERSION)

export PATH := $(PATH):$(CURDIR)/.tools/bin

.PHONY: build test test-browser test-slurm bench demo lint dist solvers clean

build:
	CGO_ENABLED=0 go build -trimpath -ldflags '-X main.version=$(VERSION)' -o bin/paxsmt ./cmd/paxsmt

solvers:
	@scripts/provide z3 || { echo 'The tests need Z3: install it, and put z3 on PATH.' >&2; exit 1; }
	@scripts/provide cvc5 cadical || echo 'The tests will compare only the solvers that are there.' >&2

test: solvers
	go test ./...
	go test -tags stress ./internal/testing/differential -count-modules 120

test-browser: solvers
	@scripts/provide-browser
	go test -tags browser ./internal/output/page

test-slurm: build solvers
	scripts/test-slurm bin/paxsmt

# Given TLA2TOOLS, a class path for TLC, it runs TLC too. BENCHFLAGS='-write docs' updates the docs.
bench: build solvers
	go run ./specs/bench $(BENCHFLAGS) bin/paxsmt

demo: build
	@scripts/provide z3 || echo 'Going on with the embedded solver.' >&2
	@scripts/demo bin/paxsmt

lint: $(LINT_DIR)/golangci-lint
	go vet ./...
	$< run ./...

$(LINT_DIR)/golangci-lint:
	GOBIN='$(CURDIR)/$(LINT_DIR)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

dist: build
	@scripts/provide zip
	scripts/dist '$(VERSION)'

clean:
	rm -rf bin dist
