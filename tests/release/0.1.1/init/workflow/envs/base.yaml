# What a conda user needs in order to `pip install` wc2club. Jobs always run in the Python that
# runs Snakemake, so that the plan and the runs see the same solver versions.
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - cxx-compiler
