name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs packages of Debian 12, such as clang-16, which the runner's Ubuntu lacks.
    container:
      image: debian:12
      # The tests kill processes, and an init must clear away their orphans. Chromium needs memory.
      options: --init --shm-size=1g
    timeout-minutes: 40
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v4
      - run: bash .ci/run
