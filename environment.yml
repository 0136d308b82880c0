# conda env create -f environment.yml
# Conda supplies Python; the packages are those of pyproject.toml, at the versions in constraints.txt.
name: arch-workbook
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.16
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[test]
