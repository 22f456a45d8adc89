VENV ?= .venv
export VENV
PYTHON = $(VENV)/bin/python

.PHONY: setup test lint demo bench accuracy zip

setup:
	@bash scripts/setup.sh

test: setup
	$(PYTHON) -m pytest -q -n auto $(ARGS)

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	bash scripts/typecheck.sh
	$(PYTHON) scripts/check_imports.py

demo: setup
	$(PYTHON) scripts/demo.py

bench: setup
	bash benchmarks/setup.sh
	$(PYTHON) benchmarks/run.py $(ARGS)

accuracy: setup
	$(PYTHON) scripts/accuracy.py $(ARGS)

zip:
	python3 scripts/package.py --author "$(AUTHOR)" --email "$(EMAIL)" --homepage "$(HOMEPAGE)" \
		--repository "$(REPOSITORY)" --tracker "$(TRACKER)"
