PYTHON ?= python3
BIN := .venv/bin

# The tests start many interpreters, and pip leaves it to them to compile what they import.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test benchmark lint pytest system-chromium

run: .venv/app.installed
	$(BIN)/surface-tsp $(ARGS)

test:
	$(MAKE) --jobs 2 .venv/test.installed system-chromium
	$(MAKE) --jobs 2 lint pytest

lint: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

pytest: .venv/test.installed
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

benchmark: .venv/benchmark.installed
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m benchmarks $(ARGS)

system-chromium:
	$(PYTHON) -m tests.browser.chromium --apt-only

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/%.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable ".[$*]"
	touch $@
