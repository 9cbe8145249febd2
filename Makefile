PYTHON ?= python3
BIN := .venv/bin

# The tests start many interpreters, and pip leaves it to them to compile what they import.
unexport PYTHONDONTWRITEBYTECODE
export DENO_NO_UPDATE_CHECK := 1

.PHONY: run quick test benchmark picture lint pytest system-packages python-version

run: .venv/app.installed
	$(BIN)/surface-tsp $(ARGS)

# The inner loop: no browser, no slow test, and no system package.
quick: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pytest -n 2 --dist worksteal --ignore tests/browser -m "not slow" $(ARGS)

test: python-version
	$(MAKE) --jobs 2 .venv/test.installed system-packages
	$(MAKE) --jobs 2 lint pytest

lint: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/deno lint
	$(BIN)/deno fmt --check
	$(BIN)/deno check "surface/**/*.js"

pytest: .venv/test.installed
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

benchmark: .venv/benchmark.installed system-packages
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m benchmarks $(ARGS)

picture: .venv/test.installed system-packages
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m benchmarks.drag_film docs/drag.gif
	$(BIN)/python -m benchmarks.thumbnails
	$(BIN)/python -m benchmarks.the_paper

# Says what is missing, and installs it only as root on a system with apt-get.
system-packages:
	$(PYTHON) -m tests.system

# An environment that exists is checked too: one made by too old a Python can never work.
python-version:
	@python=$$(test -x $(BIN)/python && echo $(BIN)/python || echo $(PYTHON)); \
	$$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "Surface TSP needs Python 3.11 or later, and $$python is: $$($$python --version 2>&1)"; \
		echo "Remove any .venv, and name a newer one: make PYTHON=python3.12"; exit 1; } >&2

$(BIN)/python: | python-version
	$(PYTHON) -m venv --clear .venv || { rm -rf .venv; exit 1; }

.venv/app.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/%.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable ".[$*]"
	touch $@
