compare_sources = files(
  'nph-budget.c',
  'nph-comparison.c',
  'nph-landscape.c',
  'nph-lineage.c',
  'nph-paper.c',
  'nph-progress-tracker.c',
  'nph-statistics.c',
  'nph-sweep.c',
  'nph-trials.c',
  'nph-variants.c',
  'structures/nph-array-search.c',
  'structures/nph-bbhash.c',
  'structures/nph-chaining.c',
  'structures/nph-cmph.c',
  'structures/nph-fks.c',
  'structures/nph-key-store.c',
  'structures/nph-near-perfect.c',
  'structures/nph-open-addressing.c',
  'structures/nph-structure.c',
  'structures/nph-testbed.c',
)
compare_deps = [formats_dep, dependency('cmph', version: '>= 2.0.2')]

compare_dep = declare_dependency(
  link_with: static_library('nph-compare', compare_sources, dependencies: compare_deps),
  dependencies: compare_deps,
)
