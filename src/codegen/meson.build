codegen_sources = files(
  'nph-header-comment.c',
  'nph-header-genes.c',
  'nph-header-hashes.c',
  'nph-header-integers.c',
  'nph-header-list.c',
  'nph-header-lookup.c',
  'nph-header-names.c',
  'nph-header-strings.c',
  'nph-header-text.c',
  'nph-header-values.c',
  'nph-header.c',
)

codegen_dep = declare_dependency(
  link_with: static_library('nph-codegen', codegen_sources,
    dependencies: formats_dep,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: formats_dep,
)
