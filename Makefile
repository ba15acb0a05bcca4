# `make run` and `make test` set up everything that they need in .venv.
PYTHON ?= python3
BIN := .venv/bin
CATALOGUES := $(wildcard workstation/i18n/tr/*.po)
PYTEST := $(BIN)/pytest --dist loadfile --no-loadscope-reorder --ignore tests/workers

# The tests start Python many times, and each start would compile the whole project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run quick test test-workers test-versions lint words bench

# Pass options as in: make run ARGS="--host 0.0.0.0"
run: .venv/product
	$(BIN)/viop serve $(ARGS)

# Leaves out the type check, and the tests that are marked slow or need a real server or a browser.
quick: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(PYTEST) --numprocesses 2 -m "not slow" $(ARGS)

test: lint
	$(BIN)/python -m tools.browser
	$(PYTEST) --numprocesses 3 $(ARGS)

# Needs Debian's postgresql and nginx.
test-workers: .venv/tools
	$(BIN)/pytest tests/workers

# The lowest dependencies, then the newest Python that is installed. Name another as in: NEWEST=path/to/python
test-versions: .venv/tools
	$(BIN)/python -m tools.versions $(NEWEST)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	VIOP_DATA=.venv/data $(BIN)/mypy
	$(BIN)/lint-imports

words: .venv/tools
	$(BIN)/python -m tools.words
	$(BIN)/python -m tools.rules_page

bench: .venv/tools
	$(BIN)/python benchmarks/engine.py
	$(BIN)/python benchmarks/contracts.py
	for seats in 300 400 500; do $(BIN)/python benchmarks/classroom.py --seats $$seats || exit; done
	$(BIN)/python benchmarks/screen.py
	$(BIN)/python benchmarks/exam_day.py
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/crashes.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

# Installing also compiles the translations.
.venv/product: pyproject.toml $(CATALOGUES) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/tools: pyproject.toml $(CATALOGUES) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/product
