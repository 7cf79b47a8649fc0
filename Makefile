PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint catalogue benchmark

demo: .venv/installed
	$(BIN)/geoexam build stress-and-settlement --variants 4 --seed 7

test: .venv/installed-dev
	$(BIN)/pytest -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

catalogue: .venv/installed
	$(BIN)/python docs/make_pages.py

benchmark: .venv/installed-dev
	$(BIN)/python benchmarks/build_speed.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "geoexam needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

# Bytecode is written as an ordinary install writes it, even where the environment tells Python not to.
.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q generator
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev,scan]'
	$(BIN)/python -m compileall -q generator
	touch $@ .venv/installed
