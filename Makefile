VENV ?= .venv
export VENV
PYTHON = $(VENV)/bin/python

.PHONY: setup test lint demo bench accuracy docs translations zip test-other test-release test-bookworm test-trixie test-sid test-conda test-oldest

setup:
	@bash scripts/setup.sh

test: setup
	$(PYTHON) -m pytest -q -n auto --dist worksteal $(ARGS)

# QGIS 3.22 and 3.40: the machine has one, and a chroot the other.
OTHER = $(if $(shell grep VERSION_CODENAME=trixie /etc/os-release),bookworm,trixie)

test-other:
	bash scripts/platforms/on_debian.sh $(OTHER) @scripts/platforms/what_can_differ.txt $(ARGS)

test-release:
	$(MAKE) lint test test-$(OTHER) ARGS=--full

test-bookworm test-trixie test-sid:
	bash scripts/platforms/on_debian.sh $(@:test-%=%) $(ARGS)

test-conda:
	bash scripts/platforms/on_conda.sh $(ARGS)

test-oldest:
	bash scripts/platforms/oldest_python.sh $(ARGS)

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	bash scripts/typecheck.sh
	$(PYTHON) -m scripts.check_imports
	$(PYTHON) -m flake8 --select QGS --extend-ignore QGS105,QGS2 __init__.py plugin algorithms gis

demo: setup
	$(PYTHON) -m scripts.demo

bench: setup
	bash benchmarks/setup.sh
	$(PYTHON) benchmarks/run.py $(ARGS)

accuracy: setup
	$(PYTHON) -m scripts.accuracy.maps $(ARGS)
	$(PYTHON) -m scripts.accuracy.classes
	$(PYTHON) -m scripts.accuracy.counts
	$(PYTHON) -m scripts.accuracy.inspection
	$(PYTHON) -m scripts.accuracy.few_stations
	$(PYTHON) -m scripts.accuracy.ground
	$(PYTHON) -m scripts.accuracy.liquefaction
	$(PYTHON) -m scripts.accuracy.what_if
	$(PYTHON) -m scripts.accuracy.world
	$(PYTHON) -m scripts.audit_sheets
	$(PYTHON) -m scripts.audit_inspection
	$(PYTHON) -m scripts.audit_scenarios
	$(PYTHON) -m scripts.audit_abroad

docs: setup
	$(PYTHON) -m scripts.reference

translations: setup
	$(PYTHON) -m scripts.translations

zip:
	python3 -m scripts.package --author "$(AUTHOR)" --email "$(EMAIL)" --homepage "$(HOMEPAGE)" \
		--repository "$(REPOSITORY)" --tracker "$(TRACKER)"
