PYTHON ?= python3
PYTHONS ?= python3.11 python3.12 python3.13
BIN := .venv/bin

.PHONY: sim build upload test installs wheels lint docs bench

sim build upload: .venv/.user
	@$(BIN)/reckon $@ $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -n auto --dist worksteal $(ARGS)

installs: .venv/.dev
	RECKON_PYTHONS="$(PYTHONS)" $(BIN)/pytest -n auto tests/test_install.py

wheels: .venv/.dev
	@$(BIN)/python -m bench.wheels

lint: .venv/.dev
	$(BIN)/ruff check . && $(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

docs: .venv/.dev
	$(BIN)/python -m bench.api_reference
	$(BIN)/zensical build --clean --strict

bench: .venv/.user
	@$(BIN)/python -m bench $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.user: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --prefer-binary --editable . && touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --prefer-binary --editable '.[dev]' && touch $@ .venv/.user
