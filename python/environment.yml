# What python/check needs. Without the lower bounds, the solver may choose an old NumPy.
channels: [conda-forge]
dependencies:
  - numpy >=2.5
  - pandas >=3
  - polars >=1.44
  - pyarrow-core >=25
  - black
  - flake8
  - isort
  - mypy
  - pytest
