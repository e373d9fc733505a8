# Each target first makes or updates .venv, so a fresh clone needs only Python 3.11+ and make.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile -c constraints.txt
# pip compiles on one core, and this on all. Like pip, it goes past a file that does not compile.
COMPILE := -$(BIN)/python -m compileall -qq -j0 .venv/lib
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: demo lab book test test-slow lint notebooks

demo: .venv/installed  ## the whole cycle on a sample class
	$(BIN)/pipeflow demo

lab: .venv/installed  ## the book in JupyterLab
	$(BIN)/pipeflow lab

book: .venv/installed  ## the HTML book and the slides
	$(BIN)/pipeflow book

test: lint  ## tests, doctests, and nbval on every chapter and solution notebook
	OMP_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadscope --nbval --nbval-current-env -m "not slow"

test-slow: .venv/installed-dev  ## the longest tests; the browser site and the JupyterHub need Node
	OMP_NUM_THREADS=1 $(BIN)/pytest -q -m slow tests

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy

notebooks: .venv/installed-dev  ## rebuild the chapters from notebooks/src and the solutions from the bank
	$(BIN)/python -m pipeflow_book.chart
	$(BIN)/python -m pipeflow_grading.cli.chapters
	$(BIN)/python -m pipeflow_grading.assignment.solutions

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"pipeflow needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12 demo")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing pipeflow into .venv. This takes a minute or two."
	$(INSTALL) -e .
	$(COMPILE)
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[cluster,dev,site]"
	$(COMPILE)
	@touch $@ .venv/installed
