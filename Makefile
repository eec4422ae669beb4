PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: reports test test-all lint golden benchmark wheel-check lock setup

reports: setup
	$(BIN)/raschet build inputs -o outputs

test: setup
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

test-all:
	RASCHET_ALL_EXAMPLES=1 $(MAKE) test

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

golden: $(INSTALLED)
	$(BIN)/python -m tests.golden.refresh

benchmark: setup
	$(BIN)/python -m scripts.benchmark

wheel-check: setup
	bash scripts/check-wheel.sh

lock: $(INSTALLED)
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock

setup: $(INSTALLED)
	@bash scripts/system-libraries.sh $(BIN)/python

$(INSTALLED): pyproject.toml setup.py requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	$(BIN)/python -m compileall -q pipeline
	touch $@
