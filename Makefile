# make run     build kontur and open the coupling
# make test    run the tests
# make lint    gofmt, go vet and golangci-lint
# Each installs the system packages that it needs. docs/installing.md has the rest.

PREFIX  ?= /usr/local
DESTDIR ?=
GO      ?= go
VERSION ?= 0.1.0$(shell git log -1 --format=+%cd.%h --date=format:%Y%m%d 2>/dev/null)

LINT_VERSION := 2.12.2
LINT         := bin/tools/golangci-lint-$(LINT_VERSION)
BUILD        := $(GO) build -ldflags '-s -w -X main.version=$(VERSION)'
PACKAGING    := cmd/kontur/packaging
CROSS        := windows/amd64 darwin/arm64 linux/arm64

# The race detector makes the meshers' tests ten times as slow, so of those it
# takes a few that between them reach every parallel loop.
PARALLEL       := ./csg/work ./csg/check ./csg/field ./csg/voxel ./mesh ./mesh/heightmap ./gfx/internal/shape \
                  ./gfx/internal/stage ./gfx/plot/... ./gfx/viewer/... ./scenes/internal/dicom ./scenes/internal/nrrd
MESHERS        := ./mesh/iso ./mesh/section ./mesh/solid
PARALLEL_TESTS := Cores|Cancel|CutMeshOfBoxes|WallThinner|SharpEdges|ExtractWithin|PolesAndJumps

.PHONY: build static run test race lint cross install uninstall dist bench gallery clean

build:
	@$(PACKAGING)/need.sh build
	$(BUILD) -o bin/kontur ./cmd/kontur

static:
	CGO_ENABLED=0 $(BUILD) -o bin/kontur-static ./cmd/kontur

run:
	@$(PACKAGING)/need.sh build run
	@$(MAKE) --no-print-directory build
	@if [ "$$(uname)" != Linux ] || [ -n "$$DISPLAY" ]; then \
		bin/kontur coupling; \
	else \
		bin/kontur render coupling -o bin/coupling.png && \
		echo "There is no display, so the picture is in $(CURDIR)/bin/coupling.png"; \
	fi

test:
	@$(PACKAGING)/need.sh build run test
	$(GO) test ./...

race:
	@$(PACKAGING)/need.sh build run
	$(GO) test -race -short $(PARALLEL)
	$(GO) test -race -short -run '$(PARALLEL_TESTS)' $(MESHERS)

lint: $(LINT)
	@$(PACKAGING)/need.sh build
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l cmd csg gfx mesh scenes shaders) && [ -z "$$unformatted" ] || \
		{ echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(LINT) run --allow-serial-runners ./...

# Compiling the linter takes minutes, so where there is micromamba it fetches conda-forge's build.
$(LINT):
	command -v micromamba >/dev/null && \
		micromamba create -q -y -p "$(CURDIR)/bin/tools/staging" --override-channels -c conda-forge --no-deps golangci-lint=$(LINT_VERSION) || \
		GOBIN="$(CURDIR)/bin/tools/staging/bin" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)
	mv bin/tools/staging/bin/golangci-lint $@
	rm -rf bin/tools/staging

cross:
	@for target in $(CROSS); do \
		os=$${target%/*}; arch=$${target#*/}; echo "building for $$target"; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch $(BUILD) $(CROSS_FLAGS) -o bin/cross/$$os-$$arch/ ./cmd/kontur || exit 1; \
	done

install: build
	$(PACKAGING)/install.sh bin/kontur "$(DESTDIR)$(PREFIX)"

uninstall:
	$(PACKAGING)/install.sh --remove "$(DESTDIR)$(PREFIX)"

dist: build static
	$(PACKAGING)/dist.sh '$(VERSION)' "$$($(GO) env GOOS)" "$$($(GO) env GOARCH)"

bench: build
	@$(PACKAGING)/need.sh run bench
	/usr/bin/python3 cmd/kontur/testdata/bench/compare.py bin/kontur

gallery: build
	@$(PACKAGING)/need.sh run gallery
	docs/pictures/draw.sh bin/kontur

clean:
	rm -rf bin dist
