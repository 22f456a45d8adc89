VENV ?= .venv
export VENV
PYTHON = $(VENV)/bin/python

.PHONY: setup test lint demo bench accuracy docs translations zip test-bookworm test-trixie test-sid test-conda test-oldest

setup:
	@bash scripts/setup.sh

test: setup
	$(PYTHON) -m pytest -q -n auto $(ARGS)

test-bookworm test-trixie test-sid:
	bash scripts/on_debian.sh $(@:test-%=%) $(ARGS)

test-conda:
	bash scripts/on_conda.sh $(ARGS)

test-oldest:
	bash scripts/oldest_python.sh $(ARGS)

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	bash scripts/typecheck.sh
	$(PYTHON) scripts/check_imports.py
	$(PYTHON) -m flake8 --select QGS --extend-ignore QGS105,QGS2 __init__.py plugin algorithms gis

demo: setup
	$(PYTHON) scripts/demo.py

bench: setup
	bash benchmarks/setup.sh
	$(PYTHON) benchmarks/run.py $(ARGS)

accuracy: setup
	$(PYTHON) scripts/accuracy.py $(ARGS)
	$(PYTHON) scripts/class_accuracy.py
	$(PYTHON) scripts/count_accuracy.py
	$(PYTHON) scripts/audit_sheets.py

docs: setup
	$(PYTHON) scripts/reference.py

translations: setup
	$(PYTHON) scripts/translations.py

zip:
	python3 scripts/package.py --author "$(AUTHOR)" --email "$(EMAIL)" --homepage "$(HOMEPAGE)" \
		--repository "$(REPOSITORY)" --tracker "$(TRACKER)"
