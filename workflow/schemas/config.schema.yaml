$schema: https://json-schema.org/draft/2020-12/schema
description: A wc2club sweep. docs/sweeps.md has examples.
type: object
additionalProperties: false
required: [name, graphs]
if: {required: [cases]}
else: {required: [t_values]}
properties:
  name:
    description: a folder name without /, \, { or }, starting with a letter or digit
    type: string
    pattern: '^[^\W_]([^/\\{}\x00-\x1f]*[^/\\{}\s])?\Z'
    maxLength: 100
  graphs:
    type: array
    minItems: 1
    items:
      description: a graph's or group's name, a path, a glob, a URL, or an entry
      type: [string, object]
      minLength: 1
      additionalProperties: false
      properties:
        name: &name
          description: one line of text
          type: string
          pattern: '^[^\x00-\x1f]+\Z'
        path: &text {type: string, minLength: 1}
        url:
          description: an address that starts with http:// or https://
          type: string
          pattern: "^https?://"
        format: *text
        columns:
          description: the columns that hold the edges, such as [from, to] or [1, 3]
          type: [string, array]
          items: {type: [string, integer]}
        sheet: *text
        two_mode: {type: boolean}
        weight:
          description: the column or attribute that min_weight tests or repeats merges
          type: [string, integer]
        min_weight:
          description: the least weight of an edge, such as 0.5
          type: number
        missing:
          description: the codes that mean nobody or no tie, such as 0 or [0, 999]
          type: [string, number, array]
          items: {type: [string, number]}
        split: *text
        where:
          description: conditions on the rows, such as kind=work or ["p<=0.05", "abs(r)>=0.5"]
          type: [string, array]
          items: *text
        repeats: {type: string, enum: [count, sum, mean, max]}
        mutual: {type: boolean}
        nodes: *text
        gendreau:
          type: object
          additionalProperties: false
          required: [n, a, b]
          properties:
            n: &counts
              type: array
              minItems: 1
              uniqueItems: true
              items: &count {type: integer, minimum: 1}
            a: &probability {type: number, minimum: 0, maximum: 1}
            b: *probability
            seeds:
              description: how many seeds
              type: integer
              minimum: 1
            first_seed: {type: integer, minimum: 0}
  models:
    default: [robust, hereditary, connected]
    <<: &models
      type: array
      minItems: 1
      uniqueItems: true
      items:
        type: string
        enum: [robust, hereditary, connected, vertex-triangle, edge-triangle, relative]
  t_values:
    type: array
    minItems: 1
    uniqueItems: true
    items:
      description: write a list as [1, 2, 3]
      type: integer
      minimum: 0
  s_values: &diameters
    type: array
    minItems: 1
    uniqueItems: true
    items:
      description: write a list as [2, 3]
      type: integer
      minimum: 2
  cases:
    description: a CSV file with the columns graph, model, t and perhaps s
    <<: *text
  training_graphs:
    description: names of graphs, or patterns such as "gendreau-*-s1"; the others are for testing
    type: array
    items: *name
  align_hereditary:
    description: run the hereditary model at t - 1, as the paper's tables do
    type: boolean
    default: true
  solvers:
    type: array
    minItems: 1
    default: [native]
    items:
      description: a solver's name, a variant, or an outside program
      type: [string, object]
      additionalProperties: false
      required: [name]
      properties:
        name: *name
        models: *models
        levels: *counts
        s_values: *diameters
        repetitions: *count
        max_parallel: *count
        # A list here, in options or in placeholders makes one variant for each value.
        threads:
          <<: [&axis {minItems: 1, uniqueItems: true}, &threads {minimum: 1, maximum: 1024}]
          type: [integer, array]
          items: {<<: *threads, type: integer}
        # A variant of a built-in solver.
        base: *text
        options:
          type: object
          additionalProperties:
            <<: *axis
            type: [boolean, number, string, array]
            items: {type: [boolean, number, string]}
        placeholders:
          type: object
          additionalProperties:
            <<: *axis
            type: [string, array]
            items: *name
        # An outside program.
        command: &words
          type: [string, array]
          items: {type: string}
        format: {type: string, enum: [metis, dimacs, edgelist, nm, mtx]}
        stdin:
          description: a file, or "{graph}" in quotes
          <<: *text
        model_args:
          type: object
          additionalProperties: false
          properties:
            robust: *words
            hereditary: *words
            connected: *words
            vertex-triangle: *words
            edge-triangle: *words
            relative: *words
        size: *text
        vertices: *text
        no_club: *text
        seconds: *text
        first_vertex: {type: integer, minimum: 0, maximum: 1}
        output_files: *text
        version: *text
        sources: {type: array, items: *text}
        exact: {type: boolean}
        seed: {type: integer, minimum: 0}
        env:
          type: object
          additionalProperties: {type: string}
        exit_codes:
          type: array
          minItems: 1
          items: {type: integer, minimum: 0, maximum: 255}
        bound: *text
        stats:
          type: object
          additionalProperties: *text
  time_limit:
    description: seconds per run, such as 3600
    type: number
    exclusiveMinimum: 0
    default: 3600
  memory_limit_mb:
    description: megabytes per run, such as 4096
    type: integer
    minimum: 1
    default: 4096
  repetitions:
    description: how often each run is made
    type: integer
    minimum: 1
    default: 1
  runs_per_job:
    description: how many runs one job makes, one after the other
    type: integer
    minimum: 1
    default: 1
  fresh_process:
    description: start a new Python for each run of a built-in solver, in place of a fork
    type: boolean
    default: false
  proofs:
    description: make and check a certificate for each optimum
    type: boolean
    default: false
  proof_time_limit:
    description: seconds to make and check one certificate, such as 3600
    type: number
    exclusiveMinimum: 0
    default: 3600
  proof_memory_limit_mb:
    description: megabytes to make and check one certificate, such as 4096
    type: integer
    minimum: 1
  mirror:
    description: a folder or base URL that is tried before the public archives
    type: string
  known_optima:
    description: a CSV file with the columns graph, model, t and size
    type: string
  retry:
    description: repeat the runs that ended with one of these statuses
    type: array
    default: []
    items:
      type: string
      enum: [optimal, feasible, timeout, memout, license_limit, wrong, error]
  reuse_other_versions:
    description: keep using records made by another version of a solver
    type: boolean
    default: false
