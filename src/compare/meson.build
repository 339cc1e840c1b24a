compare_sources = files(
  'nph-comparison.c',
)
compare_deps = [formats_dep]

compare_dep = declare_dependency(
  link_with: static_library('nph-compare', compare_sources, dependencies: compare_deps),
  dependencies: compare_deps,
)
